import { List } from "../list";
import { Arena } from "./arena";
import { budget, Status } from "./budget";
import { forwardCheck } from "./forward";
import { MoveLog } from "./log";
import { moves } from "./moves";
import { road } from "./road";
import { spots } from "./spots";
import { Tail } from "./tail";

/** Retraces a chain of moves from the first carriage on, and writes down the departures. */
@final
@unmanaged
class Retracer extends Arena {
  departures: List<f64>;
  carriage: i32;
  private log: MoveLog;
  private entry: i32;

  begin(log: MoveLog, firstEntry: i32): void {
    this.log = log;
    this.entry = firstEntry;
    this.carriage = 0;
    this.departures = this.departures.reserve(road.carriageCount);
    this.words = this.words.reserve(2 * Tail.words(spots.count + 1));
    this.tailBefore(0).beginEmpty(0);
  }

  /** For an algorithm that has the departures themselves, which leaves nothing to retrace. */
  beginKnown(departures: List<f64>): void {
    this.entry = 0;
    this.carriage = road.carriageCount;
    this.departures = this.departures.reserve(this.carriage);
    memory.copy(this.departures.address, departures.address, 8 * this.carriage);
  }

  retrace(): Status {
    const log = this.log;
    for (; this.entry; this.entry = log.link(this.entry), this.carriage++) {
      if (budget.left-- <= 0) return Status.Paused;
      const tail = this.tailBefore(this.carriage);
      const draft = this.tailBefore(this.carriage + 1);
      moves.repeat(tail, this.carriage, log.passed(this.entry), log.moveAddress(this.entry));
      moves.draft(tail, draft);
      for (let depth = 0; depth <= draft.passed; depth++) {
        const car = draft.car(depth);
        this.departures[car.carriage] = car.arrival - car.pace * road.distance;
      }
      forwardCheck.trim(draft, this.carriage + 1, Infinity);
    }
    assert(this.carriage == road.carriageCount);
    return Status.Done;
  }

  private tailBefore(carriage: i32): Tail {
    return this.at((carriage & 1) * Tail.words(spots.count + 1));
  }
}

export const timetable = changetype<Retracer>(memory.data(offsetof<Retracer>(), 16));

/** After an algorithm has begun a timetable, works on it for about `steps` steps. O(carriages) in all. */
export function retrace(steps: i32): Status {
  assert(steps > 0 && timetable.departures.capacity >= road.carriageCount);
  budget.left = steps;
  return timetable.retrace();
}

/** The departures of the timetable last retraced. */
export function departuresAddress(): usize {
  assert(timetable.carriage == road.carriageCount);
  return timetable.departures.address;
}
