import type { Vocabulary } from "../../input/heading/names.js";
import { requireField, requireList, requireObject, type ColumnBlock } from "../../input/model-numbers.js";
import type { Numbers } from "../../input/numbers.js";
import { otherReading } from "../../input/doubt.js";
import type { Job } from "../../problem.js";
import type { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { counted, grouped } from "../../support/text.js";
import { JUDGE, MAX_CARRIAGES, MAX_SPOTS } from "../limits.js";
import { typed, type Road } from "../model.js";

const SHORT_LIST = 16;

export const ROAD_VOCABULARY: Vocabulary = {
  firstLine: {
    length: /^(l|length|dist(ance)?)$/,
    carriages: /^(n|carriages)$/,
    paces: /^paces?$/,
    spots: /^(m|(wide)?spots)$/,
  },
};

export function roadBlocks(road: Road): ColumnBlock[] {
  requireObject(road, "road");
  const paces = requireList(road.paces, "paces");
  const wideSpots = requireList(road.wideSpots, "wideSpots");
  return [[[requireField(road, "distance"), paces.length]], [paces], [[wideSpots.length]], [wideSpots]];
}

/**
 * A short typed array takes about as long to make as a tiny road does to solve. In a long one, memory that no number
 * reaches is never touched, so a count that is too high costs nothing.
 */
function listOf(length: number): number[] | Float64Array {
  return length <= SHORT_LIST ? new Array<number>(length) : new Float64Array(length);
}

function zero(input: Numbers, field: string): InputError {
  return input.refuse("OUT_OF_RANGE", `${field} is 0, but must be at least 1`);
}

function shortfall(count: number, noun: string, found: number): string {
  return `it promises ${counted(count, noun)}, but has ${grouped(found)}`;
}

export function* readRoad(job: Job): Task<Road> {
  const { input } = job;
  const { strict } = job.options;
  const distance = input.take() ?? (yield* input.demand("length of the road", "a case begins with it"));
  if (distance === 0) throw zero(input, "length of the road");
  if (strict) input.checkJudgeBounds("length of the road", distance, JUDGE.distance);

  const carriages = input.take() ?? (yield* input.demand("number of carriages", "it has only the road's length"));
  if (carriages === 0) throw zero(input, "number of carriages");
  if (strict) input.checkJudgeBounds("number of carriages", carriages, JUDGE.carriages);
  if (carriages > MAX_CARRIAGES) {
    throw input.pastLimit(
      "TOO_MANY_CARRIAGES",
      `number of carriages is ${carriages}, but the limit is ${grouped(MAX_CARRIAGES)}`,
    );
  }

  const paces = listOf(carriages);
  for (let index = 0; index < carriages; index++) {
    const pace =
      input.take() ?? (yield* input.demand(`pace of carriage ${index + 1}`, shortfall(carriages, "pace", index)));
    if (pace === 0) throw zero(input, `pace of carriage ${index + 1}`);
    if (strict) input.checkJudgeBounds(`pace of carriage ${index + 1}`, pace, JUDGE.pace);
    paces[index] = pace;
  }
  input.refuseRemark(1 + carriages, "the line of paces");

  const spots = input.take() ?? (yield* input.demand("number of wide spots", "write 0 if there are none"));
  if (strict) input.checkJudgeBounds("number of wide spots", spots, JUDGE.spots);
  if (spots > MAX_SPOTS) {
    throw input.pastLimit("TOO_MANY_SPOTS", `number of wide spots is ${spots}, but the limit is ${grouped(MAX_SPOTS)}`);
  }

  const wideSpots = listOf(spots);
  for (let index = 0; index < spots; index++) {
    const spot = input.take() ?? (yield* input.demand(spotField(index), shortfall(spots, "wide spot", index)));
    checkSpot(input, distance, wideSpots, index, spot);
    wideSpots[index] = spot;
  }
  input.refuseRemark(1 + spots, "the line of wide spots");
  yield* job.endCase();
  const road = { distance, paces, wideSpots };
  if (input.doubts.length > 0) settleDoubts(job, road);
  return road;
}

/** In a batch, the other reading could end in a later case, so it stands unless this one rules it out. */
function settleDoubts({ input, isBatch }: Job, road: Road): void {
  for (const doubt of input.doubts.splice(0)) {
    const other = otherReading(
      doubt,
      [road.distance, road.paces.length],
      road.paces,
      [road.wideSpots.length],
      road.wideSpots,
    );
    const [distance, carriages] = other;
    const spots = other.at(2 + carriages) ?? 0;
    const positions = other.subarray(3 + carriages, 3 + carriages + spots);
    const isSound =
      carriages <= MAX_CARRIAGES &&
      spots <= MAX_SPOTS &&
      !other.subarray(0, 2 + carriages).includes(0) &&
      new Set(positions.filter((spot) => spot > 0 && spot < distance)).size === positions.length;
    const mayGoOn = isBatch && !doubt.isRemote;
    if ((isBatch && doubt.groups) || (isSound && (mayGoOn || other.length === 3 + carriages + spots)))
      throw doubt.toError();
  }
}

/** For the caller, who gets typed arrays at any size. */
export function* readTypedRoad(job: Job): Task<Road> {
  const { distance, paces, wideSpots } = yield* readRoad(job);
  return { distance, paces: typed(paces), wideSpots: typed(wideSpots) };
}

function spotField(index: number): string {
  return `position of wide spot ${index + 1}`;
}

function checkSpot(input: Numbers, distance: number, earlier: ArrayLike<number>, index: number, spot: number): void {
  if (spot === 0 || spot >= distance) {
    const range = `it must lie strictly between the start, 0, and the goal, ${distance}`;
    throw input.refuse("OUT_OF_RANGE", `${spotField(index)} is ${spot}, but ${range}`);
  }
  for (let other = 0; other < index; other++) {
    if (earlier[other] !== spot) continue;
    throw input.refuse("REPEATED", `${spotField(index)} is ${spot}, but wide spot ${other + 1} is already there`);
  }
}
