import { weightOf } from "../weight.js";
import type { Piece } from "../piece.js";

/**
 * How hard a search or a beam tries: so many steps a carriage, or as many as fill so many milliseconds.
 * `endsBy` is a time on the `Clock`. It only sizes the work: the main thread enforces the time limit.
 */
export type WorkLimit = { steps: number } | { ms: number; endsBy: number };

export type Operation =
  | { kind: "solve" }
  /** A sweep that `auto` gives up if it is hard, or would not end in time. */
  | { kind: "sweep"; endsBy: number }
  | { kind: "search" | "beam"; limit: WorkLimit };

/** A work item of this weight takes a millisecond or more, which is enough to be worth a message to another thread. */
export const ITEM_WEIGHT = 2000;

/** One operation on some pieces. One thread runs it from end to end. It stops at a piece that is refused. */
export class WorkItem {
  readonly pieces: Piece[] = [];
  weight = 0;
  /** How many of the pieces it has finished with. */
  finished = 0;

  constructor(readonly operation: Operation) {}

  get current(): Piece | undefined {
    return this.pieces.at(this.finished);
  }

  add(piece: Piece): this {
    this.pieces.push(piece);
    this.weight += weightOf(piece.road);
    return this;
  }
}
