import { List } from "../list";
import { later } from "../times";
import { budget } from "./budget";
import { road } from "./road";
import { spots } from "./spots";
import { Tail } from "./tail";

/** Forgets all of a tail that no later carriage can notice, so that more tails turn out equal. */
@final
@unmanaged
class Trimmer {
  private next: i32;
  /**
   * Whoever first passes a car also passes all that left in between, so is faster than each of them.
   * These are the coming carriages that are, by how many others leave before them.
   */
  private passers: List<i32>;
  private passerCount: i32;
  /** For each spot, the last crossing of a convoy that used it. */
  private usedIn: List<i64>;
  private crossings: i64;
  private crossingPin: f64;

  prepare(): void {
    this.passers = this.passers.reserve(spots.count);
    this.usedIn = this.usedIn.reserve(spots.count);
  }

  /** Prepares to trim the tails that `next` follows. */
  lookAhead(next: i32): void {
    const end = min(spots.count, road.closingRun - next);
    let count = 0;
    for (let between = 0; between < end; between += road.toFaster[next + between]) this.passers[count++] = between;
    this.next = next;
    this.passerCount = count;
  }

  /** After the last carriage nothing is left but the guard, which is then the end. */
  trim(tail: Tail): void {
    const next = this.next;
    const last = tail.car(0);
    if (next == road.carriageCount) {
      tail.ready = 0;
      tail.guard = last.arrival;
      tail.count = 0;
      return;
    }
    const travel = road.travel(next);
    const gain = last.pace - road.paces[next];
    let soonest = last.arrival;
    if (gain > 0 && this.passerCount > 0) {
      soonest = spots.pin(soonest, gain, spots.firstFrom(soonest, gain, tail.ready + travel));
    }
    const ready = (tail.ready = later(tail.ready, soonest - travel));

    let depth = 0;
    // The fastest usually gets furthest, and then one comparison rules the others out.
    for (let index = this.passerCount - 1; index >= 0 && depth < tail.count; index--) {
      const between = this.passers[index];
      const pace = road.paces[next + between];
      if (tail.car(depth).pace <= pace) break;
      const limit = min(tail.count, spots.count - between);
      const earliest = ready + between + pace * road.distance;
      if (depth < limit && earliest < tail.car(depth).arrival)
        depth = max(depth, this.reach(tail, pace, earliest, limit));
    }
    tail.guard = later(tail.arrivalAt(depth), ready + road.soonestArrivals[next]);
    tail.count = depth;
  }

  /**
   * At least as many cars as a carriage could pass that arrives no sooner than `earliest`, up to `limit`.
   * Taking each convoy at its earliest pin leaves the most choice for the next.
   */
  @inline
  private reach(tail: Tail, pace: f64, earliest: f64, limit: i32): i32 {
    let crossed = 0;
    do {
      const rear = tail.car(crossed);
      const gain = rear.pace - pace;
      if (gain <= 0) break;
      budget.left--;
      const spot = spots.firstFrom(rear.arrival, gain, earliest);
      if (spot == spots.count) break;
      if (rear.opens) {
        earliest = spots.pin(rear.arrival, gain, spot);
        crossed++;
        continue;
      }
      // Inside a convoy it either meets the second car exactly at a spot too, or stays behind that.
      const mayGoOn = crossed + 1 < limit && tail.car(crossed + 1).pace > pace;
      const depth = mayGoOn ? this.enterConvoy(tail, crossed, pace, spot, limit) : 0;
      if (depth == 0)
        return crossed + <i32>(spots.pin(rear.arrival, gain, spots.count - 1) >= tail.arrivalAt(crossed + 1));
      earliest = this.crossingPin;
      crossed = depth;
      if (!tail.car(depth - 1).opens) break;
    } while (crossed < limit);
    return crossed;
  }

  /** Tries the spots from `first` on for one at which a carriage gets past a convoy's first two cars. 0 if none. */
  @inline
  private enterConvoy(tail: Tail, depth: i32, pace: f64, first: i32, limit: i32): i32 {
    const arrival = tail.car(depth).arrival;
    const gain = tail.car(depth).pace - pace;
    const second = tail.car(depth + 1).arrival;
    const secondGain = tail.car(depth + 1).pace - pace;
    let reached = 0;
    budget.left -= 1 + (spots.count >> 4);
    for (; reached == 0 && first < spots.count && spots.pin(arrival, gain, first) < second; first += 16) {
      for (let left = spots.suspects(first, arrival, gain, second, secondGain); left && !reached; left &= left - 1) {
        const spot = first + ctz(left);
        const pin = spots.pin(arrival, gain, spot);
        // The commonest suspect is where those two met, and a third has no room there.
        if (pin == spots.pin(second, secondGain, spot)) continue;
        const secondSpot = spots.pinnedAt(second, secondGain, pin);
        if (secondSpot >= 0) reached = this.reachInConvoy(tail, depth + 1, pace, pin, spot, secondSpot, limit);
      }
    }
    return reached;
  }

  /** The depth at which a carriage comes to rest, once it has met a convoy's first two cars; 0 if it collides. */
  private reachInConvoy(tail: Tail, depth: i32, pace: f64, pin: f64, rearSpot: i32, spot: i32, limit: i32): i32 {
    const usedIn = this.usedIn;
    const crossing = ++this.crossings;
    this.crossingPin = pin;
    usedIn[rearSpot] = crossing;
    while (!tail.car(depth++).opens && pin < tail.arrivalAt(depth)) {
      if (depth == limit) return 0;
      usedIn[spot] = crossing;
      const car = tail.car(depth);
      if (car.pace <= pace) return 0;
      budget.left--;
      spot = spots.pinnedAt(car.arrival, car.pace - pace, pin);
      if (spot < 0 || usedIn[spot] == crossing) return 0;
    }
    return depth;
  }
}

export const trimmer = changetype<Trimmer>(memory.data(offsetof<Trimmer>(), 16));
