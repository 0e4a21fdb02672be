// What passes between a dispatcher and a worker. Pieces go as one array of numbers, as a work item may have hundreds.
import type { Kernels } from "../../../kernels.js";
import type { Clock } from "../../../support/clock.js";
import { LimitError, type LimitCode } from "../../../support/errors.js";
import type { Bounds } from "../bounds.js";
import { Piece } from "../piece.js";
import type { Settings } from "../settings.js";
import type { TimeShare } from "./time-share.js";
import { WorkItem } from "./work-item.js";
import { REPORT_EVERY_MS } from "../tuning.js";

const HEADER = 6;

export interface WorkRequest {
  settings: Settings;
  share: TimeShare | undefined;
  /** For each piece: its place, the whole count, the distance, its counts of paces and spots, its given time, and then the paces and spots. */
  pieces: Float64Array;
}

export interface WorkReport {
  isLast: boolean;
  /** The bounds of the finished pieces, and their departures. */
  upperBounds: Float64Array;
  lowerBounds: Float64Array;
  departures: (Float64Array | undefined)[] | undefined;
  current?: { done: number; bounds: Bounds; refusal?: { code: LimitCode; message: string } };
}

export function requestFor({ share, pieces }: WorkItem, settings: Settings): WorkRequest {
  const length = pieces.reduce((sum, { road }) => sum + HEADER + road.paces.length + road.wideSpots.length, 0);
  const numbers = new Float64Array(length);
  let at = 0;
  for (const { first, wholeCount, road, given } of pieces) {
    const { distance, paces, wideSpots } = road;
    numbers[at++] = first;
    numbers[at++] = wholeCount;
    numbers[at++] = distance;
    numbers[at++] = paces.length;
    numbers[at++] = wideSpots.length;
    numbers[at++] = given.upperBound;
    for (let index = 0; index < paces.length; index++) numbers[at++] = paces[index];
    for (let index = 0; index < wideSpots.length; index++) numbers[at++] = wideSpots[index];
  }
  return { settings, share, pieces: numbers };
}

function itemOf({ share, pieces: numbers }: WorkRequest): WorkItem {
  const item = new WorkItem(share);
  for (let at = 0; at < numbers.length;) {
    const spotsAt = at + HEADER + numbers[at + 3];
    const end = spotsAt + numbers[at + 4];
    const [paces, wideSpots] = [numbers.subarray(at + HEADER, spotsAt), numbers.subarray(spotsAt, end)];
    const given = { lowerBound: 0, upperBound: numbers[at + 5], departures: undefined };
    item.add(new Piece({ distance: numbers[at + 2], paces, wideSpots }, numbers[at], numbers[at + 1], given));
    at = end;
  }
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
    current: current && { done: current.done, bounds: current.bounds, refusal },
  };
}

/** A worker's side. It pauses after each call of a kernel, with a report if one is due, and ends with the last. */
export function* runRequest(
  request: WorkRequest,
  kernels: Kernels,
  clock: Clock,
): Generator<WorkReport | undefined, void> {
  const item = itemOf(request);
  const steps = item.run(kernels, request.settings, clock);
  let sent: Float64Array | undefined;
  for (let reported = clock(); !steps.next().done;) {
    const report = clock() - reported >= REPORT_EVERY_MS ? reportOn(item, request.settings, false) : undefined;
    if (report?.current) {
      const { lowerBound, departures } = report.current.bounds;
      // A timetable may be long, so each is sent once.
      if (departures && departures === sent) report.current.bounds = { lowerBound, upperBound: Infinity };
      [reported, sent] = [clock(), departures];
    }
    yield report;
  }
  yield reportOn(item, request.settings, true);
}

export function takeReport(item: WorkItem, report: WorkReport): void {
  const { pieces } = item;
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
  if (!current) return;
  const piece = pieces[item.finished];
  piece.done = Math.max(piece.done, current.done);
  piece.narrow(current.bounds);
  if (current.refusal) piece.refusal = new LimitError(current.refusal.code, current.refusal.message);
}
