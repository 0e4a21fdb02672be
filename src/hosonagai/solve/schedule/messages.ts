// What passes between a dispatcher and a worker. Pieces go as one array of numbers, as a work item may have hundreds.
import type { Kernels } from "../../../kernels.js";
import type { Clock } from "../../../support/clock.js";
import { LimitError, type LimitCode } from "../../../support/errors.js";
import { WorkItem, type Operation } from "./work-item.js";
import { Piece } from "../piece.js";
import type { Settings } from "../settings.js";
import { Executor } from "./executor.js";

const HEADER = 5;
const REPORT_EVERY_MS = 20;

export interface WorkRequest extends Pick<Piece, "searchBounds" | "stepsPerTail"> {
  settings: Settings;
  operation: Operation;
  /** For each piece: its place, the whole count, the distance, its counts of paces and spots, and then those. */
  pieces: Float64Array;
}

export interface WorkReport extends Pick<Piece, "searchBounds" | "stepsPerTail"> {
  isLast: boolean;
  /** The bounds of the finished pieces, and their departures. */
  upperBounds: Float64Array;
  lowerBounds: Float64Array;
  departures: (Float64Array | undefined)[] | undefined;
  current?: { done: number; lowerBound: number; refusal?: { code: LimitCode; message: string } };
}

export function requestFor({ operation, pieces }: WorkItem, settings: Settings): WorkRequest {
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
  const [{ searchBounds, stepsPerTail }] = pieces;
  return { settings, operation, pieces: numbers, searchBounds, stepsPerTail };
}

function itemOf({ operation, pieces: numbers, searchBounds, stepsPerTail }: WorkRequest): WorkItem {
  const item = new WorkItem(operation);
  for (let at = 0; at < numbers.length;) {
    const spotsAt = at + HEADER + numbers[at + 3];
    const end = spotsAt + numbers[at + 4];
    const [paces, wideSpots] = [numbers.subarray(at + HEADER, spotsAt), numbers.subarray(spotsAt, end)];
    item.add(new Piece({ distance: numbers[at + 2], paces, wideSpots }, numbers[at], numbers[at + 1]));
    at = end;
  }
  Object.assign(item.pieces[0], { searchBounds, stepsPerTail });
  return item;
}

function reportOn({ pieces, finished, current }: WorkItem, { wantsTimetable }: Settings, isLast: boolean): WorkReport {
  const [upperBounds, lowerBounds] = [new Float64Array(finished), new Float64Array(finished)];
  for (let index = 0; index < finished; index++) {
    upperBounds[index] = pieces[index].bounds.upperBound;
    lowerBounds[index] = pieces[index].bounds.lowerBound;
  }
  const refusal = current?.refusal && { code: current.refusal.code, message: current.refusal.message };
  return {
    isLast,
    upperBounds,
    lowerBounds,
    departures: wantsTimetable ? pieces.slice(0, finished).map(({ bounds }) => bounds.departures) : undefined,
    current: current && { done: current.done, lowerBound: current.bounds.lowerBound, refusal },
    searchBounds: isLast ? pieces[0].searchBounds : undefined,
    stepsPerTail: pieces[0].stepsPerTail,
  };
}

/** A worker's side. It pauses after each call of a kernel, with a report if one is due, and ends with the last. */
export function* runRequest(
  request: WorkRequest,
  kernels: Kernels,
  clock: Clock,
): Generator<WorkReport | undefined, void> {
  const item = itemOf(request);
  const steps = new Executor(kernels, request.settings, clock).run(item);
  for (let reported = clock(); !steps.next().done;) {
    const isDue = clock() - reported >= REPORT_EVERY_MS;
    if (isDue) reported = clock();
    yield isDue ? reportOn(item, request.settings, false) : undefined;
  }
  yield reportOn(item, request.settings, true);
}

export function takeReport(item: WorkItem, report: WorkReport): void {
  const { pieces, operation } = item;
  const { upperBounds, lowerBounds, departures, current } = report;
  for (let index = item.finished; index < upperBounds.length; index++) {
    pieces[index].narrow({
      lowerBound: lowerBounds[index],
      upperBound: upperBounds[index],
      departures: departures?.[index],
    });
    pieces[index].done = pieces[index].carriageCount;
  }
  item.finished = upperBounds.length;
  if (operation.kind === "search" && report.searchBounds) pieces[0].searchBounds = report.searchBounds;
  if (operation.kind === "beam") pieces[0].stepsPerTail = report.stepsPerTail;
  if (!current) return;
  const piece = pieces[item.finished];
  piece.done = current.done;
  piece.raiseLowerBound(current.lowerBound);
  if (current.refusal) piece.refusal = new LimitError(current.refusal.code, current.refusal.message);
}
