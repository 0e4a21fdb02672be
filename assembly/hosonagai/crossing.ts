import { List } from "../list";
import { later } from "../times";
import { budget } from "./budget";
import { spots } from "./spots";
import { Tail } from "./tail";

/** How one carriage can get past the cars of one convoy, or some of them, while that stays where it is. */
@final
@unmanaged
class Crossing {
  /** If the last arrival found is ahead of the whole convoy, the depth of the next car. Otherwise 0. */
  passed: i32;
  /** For each spot, the last attempt that used it. */
  private usedIn: List<i64>;
  private attempts: i64;

  prepare(): void {
    this.usedIn = this.usedIn.reserve(spots.count);
  }

  /** The first arrival from `soonest` on that is legal beside the convoy which ends with the car at `depth`. */
  @inline
  earliest(tail: Tail, depth: i32, pace: f64, soonest: f64): f64 {
    const rear = tail.car(depth);
    const arrival = rear.arrival;
    const gain = rear.pace - pace;
    this.passed = 0;
    if (gain <= 0 || soonest >= arrival) return later(soonest, arrival);
    let first = spots.firstFrom(arrival, gain, soonest);
    const firstPin = spots.pin(arrival, gain, first);
    if (rear.opens) {
      this.passed = first < spots.count ? depth + 1 : 0;
      return firstPin;
    }
    const second = tail.arrivalAt(depth + 1);
    if (firstPin >= second) return firstPin;

    // At the spots before this one, it would have to meet the second car exactly at a spot too.
    const behindSecond = spots.firstFrom(arrival, gain, second);
    const secondGain = depth + 1 < tail.count ? tail.car(depth + 1).pace - pace : 0;
    budget.left -= 1 + ((behindSecond - first) >> 2);
    for (; secondGain > 0 && first < behindSecond; first += 16) {
      let left = spots.suspects(first, min(behindSecond - first, 16), arrival, gain, second, secondGain);
      for (; left; left &= left - 1) {
        const spot = first + ctz(left);
        const pin = spots.pin(arrival, gain, spot);
        // The commonest suspect is where those two met, and a third has no room there.
        if (pin != spots.pin(second, secondGain, spot) && this.fits(tail, depth + 1, pace, pin, spot)) return pin;
      }
    }
    return spots.pin(arrival, gain, behindSecond);
  }

  /** Whether one that has met the car before `depth` at `spot` meets the rest that it catches, each at a spot of its own. */
  private fits(tail: Tail, depth: i32, pace: f64, pin: f64, spot: i32): bool {
    const usedIn = this.usedIn;
    const attempt = ++this.attempts;
    do {
      if (depth == tail.count || tail.car(depth).pace <= pace) return false;
      usedIn[spot] = attempt;
      const car = tail.car(depth++);
      spot = spots.pinnedAt(car.arrival, car.pace - pace, pin);
      if (spot < 0 || usedIn[spot] == attempt) return false;
      budget.left--;
      if (car.opens) this.passed = depth;
    } while (this.passed == 0 && pin < tail.arrivalAt(depth));
    return true;
  }
}

export const crossing = changetype<Crossing>(memory.data(offsetof<Crossing>(), 16));
