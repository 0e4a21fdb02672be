import type { CaseOptions, Job } from "../../problem.js";
import { advise, LimitError } from "../../support/errors.js";
import { Aborted, type Task } from "../../support/task.js";
import { Backlog } from "./schedule/backlog.js";
import { CutRoad } from "./cut-road.js";
import { Dispatcher } from "./schedule/dispatcher.js";
import type { Settings } from "./schedule/work-item.js";
import { solveSmall } from "./small-road.js";
import type { Caps } from "../limits.js";
import type { Road } from "../model.js";
import { Rounds } from "./schedule/rounds.js";
import { exact, type Bounds } from "./bounds.js";

type Context = Pick<Job, "kernels" | "options" | "deadline" | "pool">;

export interface OptimumOptions {
  wantsTimetable: boolean;
  /** Under best effort, is told of each better timetable. */
  onBetter?: (bounds: Bounds) => void;
  caps?: Caps;
  leastPiece?: number;
}

export function settingsFor({ method, bestEffort }: CaseOptions, { wantsTimetable, caps }: OptimumOptions): Settings {
  return { method: method ?? "auto", bestEffort: Boolean(bestEffort), wantsTimetable, caps };
}

/** Solves a road. Under best effort, whatever stops the work leaves the best found so far instead. */
export function* findOptimum(job: Context, road: Road, wanted: OptimumOptions): Task<Bounds> {
  const settings = settingsFor(job.options, wanted);
  const cutRoad = new CutRoad(road, wanted.leastPiece);
  if (settings.bestEffort) return yield* doBest(job, cutRoad, settings, wanted.onBetter);
  const dispatcher = new Dispatcher(job.kernels, settings, job.pool);
  const backlog = new Backlog(dispatcher);
  backlog.add(cutRoad);
  try {
    for (yield* backlog.step(); !backlog.take(); yield* backlog.step()) yield cutRoad.progress(false);
  } catch (error) {
    throw withBounds(error, cutRoad);
  } finally {
    dispatcher.close();
  }
  return optimumOf(cutRoad, settings);
}

export function optimumOf(solved: CutRoad, { wantsTimetable }: Settings): Bounds {
  const bounds = solved.bounds(wantsTimetable);
  exact(bounds.time);
  return bounds;
}

/** Adds what is known of the optimum to a refusal for lack of time or room. */
export function withBounds(error: unknown, cutRoad: CutRoad): unknown {
  if (!isShortage(error)) return error;
  const { lowerBound, time } = cutRoad.bounds(false);
  if (time > Number.MAX_SAFE_INTEGER) return error;
  error.message += `; the optimum lies between ${lowerBound} and ${time}`;
  return advise(Object.assign(error, { lowerBound, upperBound: time }), "--best-effort gives the best timetable found");
}

function isShortage(error: unknown): error is LimitError {
  return error instanceof LimitError && error.code !== "RESULT_TOO_LARGE";
}

function* doBest(
  job: Context,
  cutRoad: CutRoad,
  settings: Settings,
  onBetter: OptimumOptions["onBetter"],
): Task<Bounds> {
  const { pieces } = cutRoad;
  const { wantsTimetable } = settings;
  // A small road is done in one call, even if the time is up.
  const quick =
    pieces.length === 1 && settings.method !== "search" && solveSmall(job.kernels, cutRoad.road, wantsTimetable);
  if (quick) {
    onBetter?.(quick);
    return quick;
  }

  let told = { time: cutRoad.bounds(false).time, isProven: false };
  function reportBounds(): void {
    const { lowerBound, time } = cutRoad.bounds(false);
    for (const { refusal } of pieces) if (refusal?.code === "RESULT_TOO_LARGE") throw refusal;
    const isProven = exact(lowerBound) === time;
    const isNews = time < told.time || isProven !== told.isProven;
    told = { time, isProven };
    if (isNews && time <= Number.MAX_SAFE_INTEGER) onBetter?.(cutRoad.bounds(wantsTimetable));
  }

  const dispatcher = new Dispatcher(job.kernels, settings, job.pool);
  let stop: Error | undefined;
  try {
    yield* new Rounds(cutRoad, dispatcher, job.deadline, reportBounds).all(settings.method);
  } catch (error) {
    if (!isShortage(error) && !(error instanceof Aborted)) throw error;
    stop = error;
  } finally {
    dispatcher.close();
  }
  reportBounds();
  const cause = stop ?? pieces.find((piece) => piece.refusal)?.refusal;
  if (cause && told.time > Number.MAX_SAFE_INTEGER) throw cause;
  return cutRoad.bounds(wantsTimetable);
}
