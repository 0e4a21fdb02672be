// What passes between a dispatcher and a helper. Pieces go as one array of numbers, as an errand may have hundreds.
import type { Kernels } from "../../../kernels.js";
import { LimitError, type LimitCode } from "../../../support/errors.js";
import { Errand, type Settings, type Work } from "./work-item.js";
import { Piece } from "../piece.js";
import { Workbench } from "./executor.js";

const HEADER = 5;
const REPORT_EVERY_MS = 20;

export interface Order extends Pick<Piece, "bounds" | "stepsPerTail"> {
  settings: Settings;
  work: Work;
  /** For each piece: its place, the whole count, the distance, its counts of paces and spots, and then those. */
  pieces: Float64Array;
}

export interface Report extends Pick<Piece, "bounds" | "stepsPerTail"> {
  isLast: boolean;
  /** The times of the finished pieces, their lower bounds, and their departures. */
  times: Float64Array;
  lowerBounds: Float64Array;
  departures: (Float64Array | undefined)[] | undefined;
  inHand?: { done: number; lowerBound: number; refusal?: { code: LimitCode; message: string } };
}

export function orderFor({ work, pieces }: Errand, settings: Settings): Order {
  const length = pieces.reduce((sum, { road }) => sum + HEADER + road.paces.length + road.wideSpots.length, 0);
  const numbers = new Float64Array(length);
  let at = 0;
  for (const { first, wholeCount, road } of pieces) {
    const { distance, paces, wideSpots } = road;
    numbers[at++] = first;
    numbers[at++] = wholeCount;
    numbers[at++] = distance;
    numbers[at++] = paces.length;
    numbers[at++] = wideSpots.length;
    for (let index = 0; index < paces.length; index++) numbers[at++] = paces[index];
    for (let index = 0; index < wideSpots.length; index++) numbers[at++] = wideSpots[index];
  }
  const [{ bounds, stepsPerTail }] = pieces;
  return { settings, work, pieces: numbers, bounds, stepsPerTail };
}

function errandOf({ work, pieces: numbers, bounds, stepsPerTail }: Order): Errand {
  const errand = new Errand(work);
  for (let at = 0; at < numbers.length;) {
    const spotsAt = at + HEADER + numbers[at + 3];
    const end = spotsAt + numbers[at + 4];
    const [paces, wideSpots] = [numbers.subarray(at + HEADER, spotsAt), numbers.subarray(spotsAt, end)];
    errand.add(new Piece({ distance: numbers[at + 2], paces, wideSpots }, numbers[at], numbers[at + 1]));
    at = end;
  }
  Object.assign(errand.pieces[0], { bounds, stepsPerTail });
  return errand;
}

function reportOn({ pieces, finished, inHand }: Errand, { wantsTimetable }: Settings, isLast: boolean): Report {
  const [times, lowerBounds] = [new Float64Array(finished), new Float64Array(finished)];
  for (let index = 0; index < finished; index++) {
    times[index] = pieces[index].standing.time;
    lowerBounds[index] = pieces[index].standing.lowerBound;
  }
  const refusal = inHand?.refusal && { code: inHand.refusal.code, message: inHand.refusal.message };
  return {
    isLast,
    times,
    lowerBounds,
    departures: wantsTimetable ? pieces.slice(0, finished).map(({ standing }) => standing.departures) : undefined,
    inHand: inHand && { done: inHand.done, lowerBound: inHand.standing.lowerBound, refusal },
    bounds: isLast ? pieces[0].bounds : undefined,
    stepsPerTail: pieces[0].stepsPerTail,
  };
}

/** A helper's side. It pauses after each call of a kernel, with a report if one is due, and ends with the last. */
export function* carryOut(order: Order, kernels: Kernels): Generator<Report | undefined, void> {
  const errand = errandOf(order);
  const steps = new Workbench(kernels, order.settings).run(errand);
  for (let reported = performance.now(); !steps.next().done;) {
    const isDue = performance.now() - reported >= REPORT_EVERY_MS;
    if (isDue) reported = performance.now();
    yield isDue ? reportOn(errand, order.settings, false) : undefined;
  }
  yield reportOn(errand, order.settings, true);
}

export function takeReport(errand: Errand, report: Report): void {
  const { pieces, work } = errand;
  const { times, lowerBounds, departures, inHand } = report;
  for (let index = errand.finished; index < times.length; index++) {
    pieces[index].learn({ lowerBound: lowerBounds[index], time: times[index], departures: departures?.[index] });
    pieces[index].done = pieces[index].carriageCount;
  }
  errand.finished = times.length;
  if (work.kind === "search" && report.bounds) pieces[0].bounds = report.bounds;
  if (work.kind === "beam") pieces[0].stepsPerTail = report.stepsPerTail;
  if (!inHand) return;
  const piece = pieces[errand.finished];
  piece.done = inHand.done;
  piece.raiseLowerBound(inHand.lowerBound);
  if (inHand.refusal) piece.refusal = new LimitError(inHand.refusal.code, inHand.refusal.message);
}
