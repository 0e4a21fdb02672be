import type { Progress } from "../../support/task.js";
import { findCuts } from "./cuts.js";
import { typed, type Road } from "../model.js";
import { Piece } from "./piece.js";
import { boundsFrom, exact, trivialBounds, type Bounds } from "./bounds.js";
import { LEAST_PIECE, MOST_PIECES } from "./tuning.js";

function cut(road: Road, leastPiece: number, timetable?: readonly number[]): Piece[] {
  const count = road.paces.length;
  const pieceOf = (part: Road, first: number): Piece =>
    new Piece(part, first, count, timetable && boundsFrom(part, timetable.slice(first, first + part.paces.length)));
  const cuts = count < 2 * leastPiece - 1 ? [] : findCuts(road, leastPiece);
  if (cuts.length === 0) return [pieceOf(road, 0)];
  const paces = typed(road.paces);
  // Spots that are in order load the quickest.
  const wideSpots = Float64Array.from(road.wideSpots).sort();
  return [...cuts, count - 1].map((last, index) => {
    const first = index > 0 ? cuts[index - 1] : 0;
    return pieceOf({ distance: road.distance, paces: paces.subarray(first, last + 1), wideSpots }, first);
  });
}

/** A road as a row of pieces. Each begins with the carriage that ends the one before. */
export class CutRoad {
  readonly pieces: readonly Piece[];

  /** Nobody passes across a cut, so each piece can begin with its part of a legal `timetable`. */
  constructor(
    readonly road: Road,
    timetable?: readonly number[],
    leastPiece = Math.max(LEAST_PIECE, Math.ceil(road.paces.length / MOST_PIECES)),
  ) {
    this.pieces = cut(road, leastPiece, timetable);
  }

  /**
   * Joins the pieces' bounds. The shared carriage is the last of one piece to arrive, so it leaves its travel time
   * before that ends. Every sum on the way is a time within the result, so all are exact if the result is.
   */
  bounds(wantsTimetable: boolean): Bounds {
    const { pieces, road } = this;
    if (pieces.length === 1 && (!wantsTimetable || pieces[0].bounds.departures)) return pieces[0].bounds;
    const departures = wantsTimetable ? new Float64Array(road.paces.length) : undefined;
    let [lowerBound, upperBound] = [0, 0];
    for (const piece of pieces) {
      const { first, bounds } = piece;
      const shared = first > 0 ? road.paces[first] * road.distance : 0;
      if (departures) {
        const own =
          bounds.departures ?? piece.firstBounds.departures ?? trivialBounds(piece.road, true).departures ?? [];
        for (let carriage = 0; carriage < own.length; carriage++) {
          departures[first + carriage] = upperBound - shared + own[carriage];
        }
      }
      lowerBound += bounds.lowerBound - shared;
      upperBound += bounds.upperBound - shared;
    }
    return { lowerBound, upperBound, departures };
  }

  /** Once every piece is solved. */
  optimum(wantsTimetable: boolean): Bounds {
    const bounds = this.bounds(wantsTimetable);
    exact(bounds.upperBound);
    return bounds;
  }

  progress(withBounds: boolean): Progress {
    const { pieces, road } = this;
    const done = pieces.reduce((sum, { first, done }) => sum + (first > 0 ? Math.max(done - 1, 0) : done), 0);
    const progress: Progress = { stage: "solving", done, total: road.paces.length };
    if (!withBounds) return progress;
    const { lowerBound, upperBound } = this.bounds(false);
    return { ...progress, lowerBound, upperBound };
  }
}
