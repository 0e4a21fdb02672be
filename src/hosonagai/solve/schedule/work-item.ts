import type { Kernels } from "../../../kernels.js";
import type { Clock } from "../../../support/clock.js";
import { LimitError } from "../../../support/errors.js";
import { PieceSolver, type Steps } from "../piece-solver.js";
import type { Piece } from "../piece.js";
import type { Settings } from "../settings.js";
import { solveSmall } from "../small-road.js";
import { weightOf } from "../weight.js";
import { Portfolio } from "./portfolio.js";
import { Timekeeper, type TimeShare } from "./time-share.js";

/** Some pieces that one thread works on, one after another. It stops at a piece that is refused. */
export class WorkItem {
  readonly pieces: Piece[] = [];
  weight = 0;
  /** How many of the pieces it has finished with. Without a share of time, those are solved. */
  finished = 0;

  constructor(readonly share?: TimeShare) {}

  get current(): Piece | undefined {
    return this.pieces.at(this.finished);
  }

  add(piece: Piece): this {
    this.pieces.push(piece);
    this.weight += weightOf(piece.road);
    return this;
  }

  *run(kernels: Kernels, settings: Settings, clock: Clock): Steps {
    for (let piece; (piece = this.current); this.finished++) {
      try {
        const optimum = solveSmall(kernels, piece.road, settings);
        if (optimum) piece.narrow(optimum);
        else {
          const solver = new PieceSolver(kernels, piece, settings);
          yield* new Portfolio(solver, this.share && new Timekeeper(solver, clock, this.share)).solve();
        }
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        piece.refusal = error;
        return;
      }
      piece.done = piece.carriageCount;
    }
  }
}
