import type { Job } from "../problem.js";
import { advise, LimitError } from "../support/errors.js";
import { Aborted, type Task } from "../support/task.js";
import { Drivers, type DriverOptions } from "./drivers.js";
import type { Road } from "./model.js";
import { Rounds } from "./rounds.js";
import type { Standing } from "./standing.js";

// The search takes about this many steps for a carriage of an easy road, and far fewer than the sweep on a hard one.
const SWEEP_STEPS_PER_CARRIAGE = 100;
const SWEEP_HEAD_START = 20_000;

type Context = Pick<Job, "kernels" | "options" | "deadline">;

function isEasy(steps: number, carriagesDone: number): boolean {
  return steps <= SWEEP_HEAD_START + SWEEP_STEPS_PER_CARRIAGE * carriagesDone;
}

/** Solves a road. Under best effort, whatever stops the work leaves the best found so far instead. */
export function* findOptimum(job: Context, road: Road, settings: DriverOptions): Task<Standing> {
  const { method = "auto", bestEffort } = job.options;
  const onBetter = bestEffort ? (settings.onBetter ?? (() => undefined)) : undefined;
  const drivers = new Drivers(job.kernels, road, {
    wantsTimetable: settings.wantsTimetable,
    caps: settings.caps,
    onBetter,
  });
  try {
    if (bestEffort) yield* improve(job, drivers);
    else if (method === "search" || !(yield* drivers.sweep(method === "auto" ? isEasy : undefined))) {
      drivers.beginLearning();
      yield* drivers.search();
    }
  } catch (error) {
    const isRefusal = error instanceof LimitError && error.code !== "RESULT_TOO_LARGE";
    if (!isRefusal && !(error instanceof Aborted)) throw error;
    const { lowerBound, time } = drivers.standing;
    if (time > Number.MAX_SAFE_INTEGER) throw error;
    if (bestEffort) return drivers.standing;
    if (!isRefusal) throw error;
    error.message += `; the optimum lies between ${lowerBound} and ${time}`;
    throw advise(
      Object.assign(error, { lowerBound, upperBound: time }),
      "--best-effort gives the best timetable found",
    );
  }
  return drivers.standing;
}

function* improve({ options, deadline }: Context, drivers: Drivers): Task<void> {
  const { method = "auto" } = options;
  const rounds = new Rounds(drivers, deadline);
  if (method !== "search") {
    // A small road is done in one call. On any other, a cheap round comes first, as a sweep shows nothing until it ends.
    if (yield* drivers.sweep(() => false)) return;
    drivers.beginLearning();
    yield* rounds.next();
    const began = performance.now();
    const endsInTime = (done: number): boolean =>
      done < drivers.carriageCount / 16 ||
      (performance.now() - began) * (drivers.carriageCount / done - 1) < deadline.msLeft;
    const isWorthIt = (steps: number, done: number): boolean => isEasy(steps, done) && endsInTime(done);
    if (drivers.isSolved || (yield* drivers.sweep(method === "auto" ? isWorthIt : undefined))) return;
  }
  yield* rounds.all();
}
