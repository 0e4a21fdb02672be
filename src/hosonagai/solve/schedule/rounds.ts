import type { Deadline } from "../../../support/deadline.js";
import type { Task } from "../../../support/task.js";
import type { CutRoad } from "../cut-road.js";
import type { Dispatcher } from "./dispatcher.js";
import { WorkItem, type Operation } from "./work-item.js";
import type { Piece } from "../piece.js";
import type { Settings } from "../settings.js";

const FIRST_ALLOWANCE = 64;
const GROWTH = 4;
// With no time limit, rounds stop at about this many steps of allowance, and the exact search has the last word.
const MOST_STEPS = 2 ** 28;
// A round takes all the time that is left, once that would not hold this many of its size.
const ROUNDS_TO_SPARE = 12;
// How a round is divided between the lower bound and the timetable, unless there are threads to spare.
const SHARES = { search: 0.8, beam: 0.2 };
// The last round aims to end this early, so that what other threads have found arrives in time.
const LAST_ROUND_MARGIN = 0.98;

const carriagesOf = (pieces: readonly Piece[]): number => pieces.reduce((sum, piece) => sum + piece.carriageCount, 0);

const itemFor = (piece: Piece, operation: Operation): WorkItem => new WorkItem(operation).add(piece);

/**
 * Best effort: narrows a road's bounds from both sides. A round has a search and a beam for each piece that is still
 * open, and is larger than the round before. So easy pieces drop out early, and leave the time to the hard ones.
 */
export class Rounds {
  private allowance = FIRST_ALLOWANCE;
  /** How long the last round took for each carriage. */
  private msPerCarriage = 0;

  constructor(
    private readonly cutRoad: CutRoad,
    private readonly dispatcher: Dispatcher,
    private readonly deadline: Deadline,
    private readonly afterRound: () => void,
  ) {}

  /** Ends only when every piece is solved or refused, unless something stops it. */
  *all(method: Settings["method"]): Task<void> {
    const { deadline } = this;
    if (method !== "search") {
      // A cheap round comes first, as a sweep shows nothing until it ends.
      yield* this.next();
      yield* this.run(this.open.map((piece) => itemFor(piece, { kind: "sweep", endsBy: deadline.end })));
    }
    for (let carriages; (carriages = carriagesOf(this.open)) > 0;) {
      if (deadline.msLeft === Infinity && this.allowance * carriages > MOST_STEPS) yield* this.exactly();
      else if (ROUNDS_TO_SPARE * GROWTH * this.msPerCarriage * carriages > deadline.msLeft) yield* this.last();
      else yield* this.next();
    }
  }

  private get open(): Piece[] {
    return this.cutRoad.pieces.filter((piece) => piece.isOpen);
  }

  private *next(): Task<void> {
    const { open, allowance } = this;
    const { clock } = this.deadline;
    const began = clock();
    const beamSteps = (allowance * SHARES.beam) / SHARES.search;
    yield* this.run(
      open.flatMap((piece) => [
        itemFor(piece, { kind: "search", limit: { steps: allowance } }),
        itemFor(piece, { kind: "beam", limit: { steps: beamSteps } }),
      ]),
    );
    this.msPerCarriage = (clock() - began) / carriagesOf(open);
    this.allowance *= GROWTH;
  }

  /** Divides the time of all threads among the items. One cannot use more than a thread's, so the largest go first. */
  private last(): Task<void> {
    const { open } = this;
    const msLeft = LAST_ROUND_MARGIN * this.deadline.msLeft;
    const endsBy = this.deadline.clock() + msLeft;
    const parts = (["search", "beam"] as const)
      .flatMap((kind) => open.map((piece) => ({ piece, kind, share: SHARES[kind] * piece.carriageCount })))
      .sort((a, b) => b.share - a.share);
    let [threadMs, shares] = [this.dispatcher.threadCount * msLeft, carriagesOf(open)];
    return this.run(
      parts.map(({ piece, kind, share }) => {
        const ms = Math.min(msLeft, (threadMs * share) / shares);
        [threadMs, shares] = [threadMs - ms, shares - share];
        return itemFor(piece, { kind, limit: { ms, endsBy } });
      }),
    );
  }

  private exactly(): Task<void> {
    return this.run(this.open.map((piece) => itemFor(piece, { kind: "search", limit: { steps: Infinity } })));
  }

  private *run(items: WorkItem[]): Task<void> {
    const { cutRoad, dispatcher } = this;
    for (const item of items) dispatcher.add(item);
    yield* dispatcher.runUntil(
      () => !items.some(({ current }) => current?.isOpen),
      () => cutRoad.progress(true),
    );
    this.afterRound();
  }
}
