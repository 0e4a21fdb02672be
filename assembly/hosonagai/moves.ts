import { List } from "../list";
import { later, sooner, TOO_LATE } from "../times";
import { bounds, ceiling } from "./bounds";
import { budget } from "./budget";
import { forwardCheck } from "./forward";
import { road } from "./road";
import { spots } from "./spots";
import { Tail } from "./tail";

// A walk can go far without finding a move, and has to pause meanwhile.
const STEPS_AT_ONCE: i32 = 1024;
// Writing a tail and looking it up take about as long as so many steps.
const STEPS_PER_DRAFT: i32 = 3;

/** The walk's place among the spots at which one car can be passed. */
@final
@unmanaged
class Level {
  spot: i32;
  lastSpot: i32;
  /** The newcomer's arrival that meets the car at `spot`, if the car stays where it now is. */
  pin: f64;
  gain: f64;
  /** The end comes at least this long after the car's arrival. */
  afterCar: f64;
  /** The end comes at least this long after the newcomer's arrival, going by it and the cars passed before. */
  afterNewcomer: f64;
}

/** Lists the moves of a newcomer that may end by the ceiling: a depth-first walk over the spot for each car. */
@final
@unmanaged
class Moves {
  /** Of the move last found: how many cars it passes, the newcomer's arrival, and the soonest that it can end. */
  passed: i32;
  arrival: f64;
  bound: f64;
  private carriage: i32;
  private pace: f64;
  /** The arrival of the first car that the newcomer is too slow to pass. */
  private floor: f64;
  private passable: i32;
  private depth: i32;
  private levels: List<u64>;
  /** The spots in use above the current level. Passing two cars at one would make three abreast. */
  private taken: List<bool>;

  prepare(): void {
    this.levels = this.levels.reserve((spots.count + 1) * <i32>(offsetof<Level>() >> 3));
    this.taken = this.taken.zeroed(spots.count);
    this.depth = -1;
  }

  @inline
  get hasMore(): bool {
    return this.depth >= 0;
  }

  abandon(): void {
    for (; this.depth > 0; this.depth--) this.taken[this.level(this.depth - 1).spot] = false;
    this.depth = -1;
  }

  /** Starts the walk. The first move is to stay behind everyone: returns whether that survives the ceiling. */
  begin(tail: Tail, carriage: i32): bool {
    assert(!this.hasMore);
    const pace = road.paces[carriage];
    const travel = pace * road.distance;
    const earliest = tail.ready + travel;
    const afterNewcomer = bounds.rests[carriage] - travel;
    let passable = 0;
    while (passable < tail.count && tail.car(passable).pace > pace) passable++;
    this.carriage = carriage;
    this.pace = pace;
    this.passable = passable;
    this.floor = tail.arrivalAt(passable);
    if (passable > 0 && this.enter(tail, 0, earliest, afterNewcomer, false)) this.depth = 0;
    return this.finds(0, later(earliest, tail.arrivalAt(0)), afterNewcomer);
  }

  /** Walks on, and returns whether it found a move. If not, there may still be more. */
  next(tail: Tail): bool {
    const taken = this.taken;
    let depth = this.depth;
    let isFound = false;
    let steps = 0;
    do {
      const level = this.level(depth);
      const spot = level.spot + 1;
      if (spot > level.lastSpot) {
        if (--depth < 0) break;
        taken[this.level(depth).spot] = false;
        continue;
      }
      level.spot = spot;
      if (taken[spot]) continue;
      const car = tail.car(depth);
      const pin = spots.pin(car.arrival, level.gain, spot);
      // A later spot has a later pin, so the first that is too late rules out the rest.
      if (ceiling.cuts(later(pin, this.floor) + level.afterNewcomer)) {
        level.lastSpot = spot;
        continue;
      }
      level.pin = pin;
      const afterNewcomer = later(level.afterNewcomer, car.arrival - pin + level.afterCar);
      const passed = depth + 1;
      if (passed < this.passable && this.enter(tail, passed, pin, afterNewcomer, !car.opens)) {
        taken[spot] = true;
        depth = passed;
      }
      // Ahead of a convoy the newcomer can make way by leaving later. Inside one it has to fit.
      const ahead = tail.arrivalAt(passed);
      if (car.opens || pin >= ahead) isFound = this.finds(passed, later(pin, ahead), afterNewcomer);
    } while (++steps < STEPS_AT_ONCE && !isFound);
    this.depth = depth;
    budget.left -= steps + 1;
    return isFound;
  }

  /** Takes a recorded move as the one last found. */
  repeat(tail: Tail, carriage: i32, passed: i32, move: usize): void {
    this.carriage = carriage;
    this.pace = road.paces[carriage];
    this.passed = passed;
    let pin = tail.ready + road.travel(carriage);
    for (let depth = 0; depth < passed; depth++) {
      const car = tail.car(depth);
      pin = this.level(depth).pin = spots.pin(car.arrival, car.pace - this.pace, load<u16>(move + 2 * depth));
    }
    this.arrival = later(pin, tail.arrivalAt(passed));
  }

  /** Writes the tail that the move leads to, and raises the move's bound. False if that is then above the ceiling. */
  @inline
  extend(tail: Tail, draft: Tail): bool {
    budget.left -= STEPS_PER_DRAFT;
    this.draft(tail, draft);
    this.bound = later(this.bound, forwardCheck.trim(draft, this.carriage + 1, ceiling.limit));
    if (this.depth == this.passed && this.passed > 0) {
      // The walk goes on to moves that pass more convoys, and those leave the newcomer beside the same cars.
      const level = this.level(this.depth);
      level.afterNewcomer = later(level.afterNewcomer, sooner(forwardCheck.rigidBound, TOO_LATE) - this.arrival);
    }
    return !ceiling.cuts(this.bound);
  }

  /** Writes that tail untrimmed, with one car more. */
  draft(tail: Tail, draft: Tail): void {
    const passed = this.passed;
    const arrival = this.arrival;
    const count = tail.count;
    // Each convoy that is passed moves later to meet the newcomer, and they all fuse into one.
    let opens = 1;
    for (let depth = 0; depth < passed; depth++) {
      const car = tail.car(depth);
      opens = car.opens;
      draft.car(depth).set(car.pace, car.arrival + (arrival - this.level(depth).pin), car.carriage, 0);
    }
    draft.car(passed).set(this.pace, arrival, this.carriage, opens);
    for (let depth = passed; depth < count; depth++) draft.car(depth + 1).copy(tail.car(depth));
    draft.setHeader(count + 1, arrival - this.pace * road.distance + 1, tail.guard);
    draft.passed = passed;
  }

  /** Writes the move after the cars of its trimmed draft. */
  @inline
  record(draft: Tail): void {
    const move = draft.moveAddress;
    for (let depth = 0; depth < this.passed; depth++) store<u16>(move + 2 * depth, this.level(depth).spot);
  }

  @inline
  private level(depth: i32): Level {
    this.levels.checkIndex(depth * <i32>(offsetof<Level>() >> 3));
    return changetype<Level>(this.levels.address + <usize>depth * offsetof<Level>());
  }

  @inline
  private finds(passed: i32, arrival: f64, afterNewcomer: f64): bool {
    this.passed = passed;
    this.arrival = arrival;
    this.bound = arrival + afterNewcomer;
    return !ceiling.cuts(this.bound);
  }

  /** Sets up a level, if its car can be passed: at the same pin in a rigid convoy, or else at any no earlier. */
  @inline
  private enter(tail: Tail, depth: i32, pin: f64, afterNewcomer: f64, isRigid: bool): bool {
    const car = tail.car(depth);
    const gain = car.pace - this.pace;
    const afterCar = bounds.afterCar(car);
    let first: i32;
    let last = spots.count - 1;
    if (isRigid) {
      first = last = spots.pinnedAt(car.arrival, gain, pin);
      if (first < 0) return false;
    } else {
      // With an earlier pin than this, the car would be held back past the ceiling.
      const latestHold = ceiling.limit - (car.arrival + afterCar);
      first = spots.firstFrom(car.arrival, gain, later(pin, this.floor - latestHold));
      const skipped = first > 0 ? spots.pin(car.arrival, gain, first - 1) : -Infinity;
      if (skipped >= pin) ceiling.cuts(this.floor - skipped + (car.arrival + afterCar));
      if (first > last) return false;
    }
    const level = this.level(depth);
    level.spot = first - 1;
    level.lastSpot = last;
    level.gain = gain;
    level.afterCar = afterCar;
    level.afterNewcomer = afterNewcomer;
    return true;
  }
}

export const moves = changetype<Moves>(memory.data(offsetof<Moves>(), 16));
