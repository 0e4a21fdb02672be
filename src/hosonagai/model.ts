import type { TableForm } from "../plan/table.js";
import type { Solved } from "../problem.js";

/** A case of Hosonagai. Every number is whole and at least 1, and the wide spots are distinct and short of the goal. */
export interface Road {
  /** Kilometres from the start to the goal. */
  distance: number;
  /** Minutes a kilometre for each carriage, in the order they leave. */
  paces: ArrayLike<number>;
  /** Kilometres from the start, in any order. */
  wideSpots: ArrayLike<number>;
}

/** A road in plain arrays, which are the easiest to make and to edit. */
export interface PlainRoad extends Road {
  paces: readonly number[];
  wideSpots: readonly number[];
}

/** The least time from the first departure to the last arrival. */
export interface HosonagaiSolution extends Solved {
  problem: "hosonagai";
  /** With the option `explain` or `proof`: the minute at which each carriage leaves. The first leaves at 0. */
  departures?: number[];
  /** With the option `proof`: why no timetable is faster. A claim may rely on those before it, and the last is about the whole road. */
  proof?: Claim[];
  /** @internal With a proof, for putting that into words. It is not enumerable. */
  road?: Road;
  /** @internal Why the proof was refused. It is not enumerable. */
  whyNoProof?: string;
}

/** A step of a proof, as docs/proofs.md describes it. Carriages are counted from 1. */
export interface Claim {
  /** The claim is about the carriages from this one on. */
  first: number;
  /** They need at least so many minutes, from the departure of `first` to their last arrival. */
  bound: number;
  /** Why no timetable of theirs takes less. Null if that needs no split. */
  cases: CaseSplit | null;
}

/** Divides a case of a proof in two. A side is null if it is closed, which means that no legal timetable fits it. */
export interface CaseSplit {
  /** A carriage that leaves before `fast`, and is slower. */
  slow: number;
  /** The carriage that may pass it. */
  fast: number;
  /** The position of a wide spot. */
  spot: number;
  /** The side on which `fast` passes `slow` at this spot or an earlier one. */
  by: CaseSplit | null;
  /** The side on which it passes at a later spot, or never. */
  later: CaseSplit | null;
}

/** What `generate` is to make. A size that is left out has its default, or is worked out from the others. */
export interface HosonagaiRecipe {
  /** The kind of road; `random` unless given. */
  shape?: "random" | "falling" | "dense" | "even" | "tiny";
  /** How many carriages; 5 unless given. */
  carriages?: number;
  /** How many wide spots; 5 unless given. */
  spots?: number;
  /** The length of the road. */
  distance?: number;
  /** The slowest pace. */
  maxPace?: number;
}

/** Carriages are counted from 0. */
export interface Overtake {
  passer: number;
  passed: number;
  spot: number;
  time: number;
}

export interface Timetable {
  road: Road;
  departures: readonly number[];
  answer: number;
  /** Less than the answer unless that is proven optimal. */
  lowerBound: number;
}

export function typed(list: ArrayLike<number>): Float64Array {
  return list instanceof Float64Array ? list : Float64Array.from(list);
}

export const TABLE: TableForm = { names: ["carriage", "pace", "departs", "arrives"], needed: ["departs"] };
