// Where the solve of one road starts. A batch that is shared out among threads starts in ../queue.ts instead.
import { Aborted, type Progress, type Task } from "../../support/task.js";
import type { Road } from "../model.js";
import { exact, isShortage, type Bounds } from "./bounds.js";
import { CutRoad } from "./cut-road.js";
import { checkMethodFits } from "./methods.js";
import { Backlog } from "./schedule/backlog.js";
import { Dispatcher, type Resources } from "./schedule/dispatcher.js";
import { workInRounds } from "./schedule/rounds.js";
import type { Settings } from "./settings.js";
import { solveSmall } from "./small-road.js";
import { WORK_PER_TELLING } from "./tuning.js";

type OnBetter = (bounds: Bounds) => void;

/**
 * Solves a road. Under best effort, whatever stops the work leaves the best found so far instead, and `onBetter` is
 * told of each better timetable on the way.
 */
export function* findOptimum(resources: Resources, road: Road, settings: Settings, onBetter?: OnBetter): Task<Bounds> {
  checkMethodFits(road, settings);
  const optimum = solveSmall(resources.kernels, road, settings);
  if (!optimum) return yield* solveInPieces(resources, new CutRoad(road), settings, onBetter);
  if (settings.bestEffort) onBetter?.(optimum);
  return optimum;
}

/** The same for a check, which may have a legal timetable to begin from. If it `keepsBounds`, they are returned where it would be refused. */
export function* improveOn(
  resources: Resources,
  road: Road,
  timetable: readonly number[] | undefined,
  settings: Settings,
  keepsBounds = false,
): Task<Bounds> {
  checkMethodFits(road, settings);
  const cutRoad = new CutRoad(road, timetable);
  try {
    return solveSmall(resources.kernels, road, settings) ?? (yield* solveInPieces(resources, cutRoad, settings));
  } catch (error) {
    if (!keepsBounds || !(isShortage(error) || error instanceof Aborted)) throw error;
    return cutRoad.bounds(settings.wantsTimetable);
  }
}

export function solveInPieces(
  resources: Resources,
  road: CutRoad,
  settings: Settings,
  onBetter?: OnBetter,
): Task<Bounds> {
  return settings.bestEffort ? doBest(resources, road, settings, onBetter) : solveExactly(resources, road, settings);
}

function* solveExactly(resources: Resources, road: CutRoad, settings: Settings): Task<Bounds> {
  const backlog = new Backlog(new Dispatcher(resources, settings));
  backlog.add(road);
  try {
    return (yield* backlog.solveFirst()).optimum(settings.wantsTimetable);
  } finally {
    backlog.dispatcher.close();
  }
}

function* doBest(resources: Resources, road: CutRoad, settings: Settings, onBetter?: OnBetter): Task<Bounds> {
  const { pieces } = road;
  const { wantsTimetable } = settings;
  let told = { upperBound: road.bounds(false).upperBound, isProven: false };
  function reportBounds(): void {
    const { lowerBound, upperBound } = road.bounds(false);
    for (const { refusal } of pieces) if (refusal?.code === "RESULT_TOO_LARGE") throw refusal;
    const isProven = exact(lowerBound) === upperBound;
    const isBetter = upperBound < told.upperBound || isProven !== told.isProven;
    told = { upperBound, isProven };
    if (isBetter && upperBound <= Number.MAX_SAFE_INTEGER) onBetter?.(road.bounds(wantsTimetable));
  }
  const { clock } = resources.deadline;
  let nextTelling = 0;
  function progress(): Progress {
    const now = clock();
    if (now >= nextTelling) {
      reportBounds();
      nextTelling = now + WORK_PER_TELLING * (clock() - now);
    }
    return road.progress(true);
  }

  const dispatcher = new Dispatcher(resources, settings);
  let stop: Error | undefined;
  try {
    yield* workInRounds(pieces, dispatcher, progress);
  } catch (error) {
    if (!isShortage(error) && !(error instanceof Aborted)) throw error;
    stop = error;
  } finally {
    dispatcher.close();
  }
  reportBounds();
  const cause = stop ?? pieces.find((piece) => piece.refusal)?.refusal;
  if (cause && told.upperBound > Number.MAX_SAFE_INTEGER) throw cause;
  return road.bounds(wantsTimetable);
}
