import { Status } from "../../kernels.js";
import { NO_DOUBLES, reserveDoubles } from "../list.js";
import { Arena } from "./arena.js";
import { MoveLog } from "./log.js";
import type { Parts } from "./parts.js";
import { ARRIVAL, beginEmpty, carAt, CARRIAGE, PACE, tailWords } from "./tail.js";

export class Retracer {
  departures = NO_DOUBLES;
  private readonly arena = new Arena();
  private carriage = 0;
  private entry = 0;
  private log: MoveLog;

  constructor(private readonly parts: Parts) {
    this.log = new MoveLog(parts.spots);
  }

  begin(log: MoveLog, firstEntry: number): void {
    this.log = log;
    this.entry = firstEntry;
    this.carriage = 0;
    this.departures = reserveDoubles(this.departures, this.parts.road.carriageCount);
    this.arena.grow(2 * this.tailBefore(1), 0);
    beginEmpty(this.arena.words, 0, 0);
  }

  beginKnown(departures: Float64Array): void {
    this.entry = 0;
    this.departures = reserveDoubles(this.departures, departures.length);
    this.departures.set(departures);
  }

  retrace(steps: number): number {
    const { arena, log } = this;
    const { words, ints } = arena;
    const { budget, moves, forwardCheck, road } = this.parts;
    for (budget.left = steps; this.entry !== 0; this.entry = log.link(this.entry), this.carriage++) {
      if (budget.left-- <= 0) return Status.paused;
      const tail = this.tailBefore(this.carriage);
      const draft = this.tailBefore(this.carriage + 1);
      moves.repeat(arena, tail, this.carriage, log.passed(this.entry), log.cells, log.moveAt(this.entry));
      moves.draft(arena, tail, arena, draft);
      for (let depth = 0; depth <= moves.passed; depth++) {
        const car = carAt(draft, depth);
        this.departures[ints[2 * car + CARRIAGE]] = words[car + ARRIVAL] - words[car + PACE] * road.distance;
      }
      forwardCheck.limit = Infinity;
      forwardCheck.trim(arena, draft, this.carriage + 1);
    }
    return Status.done;
  }

  private tailBefore(carriage: number): number {
    return (carriage & 1) * tailWords(this.parts.spots.count + 1);
  }
}
