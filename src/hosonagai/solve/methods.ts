import { MOST_BRANCH_CARRIAGES, Status, type Kernels } from "../../kernels.js";
import { advise, LimitError } from "../../support/errors.js";
import { grouped } from "../../support/text.js";
import type { Caps } from "../limits.js";
import type { Road } from "../model.js";
import type { Settings } from "./settings.js";

/** An exact method's kernel, behind the calls that all three have in common. */
export interface Method {
  name: Exclude<Settings["method"], "auto">;
  /** The most that it may take for partial timetables. */
  words: number;
  /** Comes before `run`, unless that was the last call of any kernel. */
  resume?(): void;
  run(steps: number): number;
  carriagesDone(): number;
  /** The last arrival of the best timetable that it has, or Infinity. */
  arrival(isDone: boolean): number;
  beginTimetable(): void;
}

/** Begins the methods that may work on the loaded road, in the order in which they are first tried. */
export function beginMethods(kernels: Kernels, { paces, wideSpots }: Road, settings: Settings, caps: Caps): Method[] {
  const { road, sweep, search, branch } = kernels;
  const { method, wantsTimetable } = settings;
  const layerWords = method === "auto" ? caps.smallLayerWords : caps.layerWords / (wantsTimetable ? 2 : 1);
  const hasBranch = method === "auto" && paces.length <= Math.min(MOST_BRANCH_CARRIAGES, wideSpots.length);
  sweep.beginConvoys(0, Number.MAX_SAFE_INTEGER, layerWords, wantsTimetable ? caps.historyEntries : 0);
  search.beginRoadSearch(caps.stackWords, caps.tableWords, wantsTimetable ? caps.searchLogCells : 0);
  if (hasBranch || method === "branch") branch.beginBranch(caps.stackWords);
  const methods: Method[] = [
    {
      name: "sweep",
      words: layerWords,
      resume: () => sweep.resumeSweep(Number.MAX_SAFE_INTEGER),
      run: (steps) => sweep.sweepConvoys(steps),
      carriagesDone: () => sweep.carriagesPlaced(),
      arrival: (isDone) => (isDone ? sweep.bestArrival() : Infinity),
      beginTimetable: () => sweep.beginSweptTimetable(),
    },
    {
      name: "branch",
      words: caps.stackWords,
      run: (steps) => branch.runBranch(steps),
      carriagesDone: () => road.carriagesProven(),
      arrival: () => branch.branchArrival(),
      beginTimetable: () => branch.beginBranchTimetable(),
    },
    {
      name: "search",
      words: caps.stackWords,
      resume: () => search.resumeSearch(),
      run: (steps) => search.searchRoad(steps),
      carriagesDone: () => road.carriagesProven(),
      arrival: () => (search.isRoadSolved() ? road.lowerBound() : Infinity),
      beginTimetable: () => search.beginSearchedTimetable(),
    },
  ];
  return methods.filter(({ name }) => (method === "auto" ? name !== "branch" || hasBranch : name === method));
}

export function checkMethodFits({ paces }: Road, { method }: Settings): void {
  if (method !== "branch" || paces.length <= MOST_BRANCH_CARRIAGES) return;
  const limit = `the limit for the method branch is ${MOST_BRANCH_CARRIAGES}`;
  const error = new LimitError("TOO_MANY_CARRIAGES", `number of carriages is ${paces.length}, but ${limit}`);
  throw advise(error, "the other methods take longer roads");
}

/** Why a method has given up at this carriage. If it is only paused, it has taken too many steps. */
export function refusalOf({ words }: Method, status: number, carriage: number, caps: Caps): LimitError {
  if (status === Status.tooMuchHistory) {
    const limit = "passes the limit on recorded choices; the answer alone needs none";
    return new LimitError("PLAN_TOO_LONG", `at carriage ${carriage} the timetable ${limit}`);
  }
  const limit = status === Status.paused ? `${grouped(caps.stepsPerCarriage)} steps` : `${(8 * words) / 2 ** 20} MiB`;
  const tails = `at carriage ${carriage} the partial timetables`;
  return new LimitError("TOO_MANY_TAILS", `this road is too hard: ${tails} need more than the limit of ${limit}`);
}
