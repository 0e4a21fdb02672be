import { NO_DOUBLES, NO_INTS, reserveDoubles, reserveInts } from "../list.js";
import type { Arena } from "./arena.js";
import type { LowerBounds, Ceiling } from "./bounds.js";
import type { Budget } from "./budget.js";
import type { ForwardCheck } from "./forward.js";
import type { LoadedRoad } from "./road.js";
import type { Spots } from "./spots.js";
import { ARRIVAL, arrivalAt, carAt, CARRIAGE, COUNT, GUARD, moveAt, OPENS, PACE, PASSED, READY } from "./tail.js";
import { later, sooner, TOO_LATE } from "../times.js";

const STEPS_AT_ONCE = 1024;
const STEPS_PER_DRAFT = 3;

// A level's times, at `levels[4 * depth + FIELD]`.
const PIN = 0;
const GAIN = 1;
const AFTER_CAR = 2;
const AFTER_NEWCOMER = 3;

export class Moves {
  passed = 0;
  arrival = Infinity;
  bound = Infinity;
  private carriage = 0;
  private pace = Infinity;
  private floor = Infinity;
  private passable = 0;
  private depth = -1;
  private levels = NO_DOUBLES;
  private levelSpots = NO_INTS;
  private lastSpots = NO_INTS;
  private taken = NO_INTS;

  constructor(
    private readonly road: LoadedRoad,
    private readonly spots: Spots,
    private readonly bounds: LowerBounds,
    private readonly ceiling: Ceiling,
    private readonly forwardCheck: ForwardCheck,
    private readonly budget: Budget,
  ) {}

  prepare(): void {
    const depths = this.spots.count + 1;
    this.levels = reserveDoubles(this.levels, 4 * depths);
    this.levelSpots = reserveInts(this.levelSpots, depths);
    this.lastSpots = reserveInts(this.lastSpots, depths);
    this.taken = reserveInts(this.taken, depths).fill(0, 0, depths);
    this.depth = -1;
  }

  get hasMore(): boolean {
    return this.depth >= 0;
  }

  abandon(): void {
    for (; this.depth > 0; this.depth--) this.taken[this.levelSpots[this.depth - 1]] = 0;
    this.depth = -1;
  }

  begin(arena: Arena, tail: number, carriage: number): boolean {
    const { words, ints } = arena;
    const pace = this.road.paces[carriage];
    const travel = pace * this.road.distance;
    const earliest = words[tail + READY] + travel;
    const afterNewcomer = this.bounds.rests[carriage] - travel;
    let passable = 0;
    while (passable < ints[2 * tail + COUNT] && words[carAt(tail, passable) + PACE] > pace) passable++;
    this.carriage = carriage;
    this.pace = pace;
    this.passable = passable;
    this.floor = arrivalAt(words, ints, tail, passable);
    this.levels[AFTER_NEWCOMER] = afterNewcomer;
    if (passable > 0 && this.enterFreely(arena, carAt(tail, 0), 0, earliest)) this.depth = 0;
    return this.finds(0, later(earliest, arrivalAt(words, ints, tail, 0)), afterNewcomer);
  }

  next(arena: Arena, tail: number): boolean {
    const { words, ints } = arena;
    const { taken, levels, levelSpots, lastSpots, spots } = this;
    let { depth } = this;
    let isFound = false;
    let steps = 0;
    do {
      const spot = levelSpots[depth] + 1;
      if (spot > lastSpots[depth]) {
        if (--depth < 0) break;
        taken[levelSpots[depth]] = 0;
        continue;
      }
      levelSpots[depth] = spot;
      if (taken[spot] !== 0) continue;
      const level = 4 * depth;
      const car = carAt(tail, depth);
      const pin = spots.pin(words[car + ARRIVAL], levels[level + GAIN], spot);
      if (this.ceiling.cuts(later(pin, this.floor) + levels[level + AFTER_NEWCOMER])) {
        lastSpots[depth] = spot;
        continue;
      }
      levels[level + PIN] = pin;
      const afterNewcomer = later(
        levels[level + AFTER_NEWCOMER],
        words[car + ARRIVAL] - pin + levels[level + AFTER_CAR],
      );
      const passed = depth + 1;
      const opens = ints[2 * car + OPENS] !== 0;
      if (passed < this.passable) {
        const second = carAt(tail, passed);
        if (opens ? this.enterFreely(arena, second, passed, pin) : this.enterRigidly(arena, second, passed, pin)) {
          levels[level + 4 + AFTER_NEWCOMER] = afterNewcomer;
          taken[spot] = 1;
          depth = passed;
        }
      }
      const ahead = arrivalAt(words, ints, tail, passed);
      if (opens || pin >= ahead) isFound = this.finds(passed, later(pin, ahead), afterNewcomer);
    } while (++steps < STEPS_AT_ONCE && !isFound);
    this.depth = depth;
    this.budget.left -= steps + 1;
    return isFound;
  }

  repeat(
    { words, ints }: Arena,
    tail: number,
    carriage: number,
    passed: number,
    cells: Uint16Array,
    move: number,
  ): void {
    this.carriage = carriage;
    this.pace = this.road.paces[carriage];
    this.passed = passed;
    let pin = words[tail + READY] + this.road.travel(carriage);
    for (let depth = 0; depth < passed; depth++) {
      const car = carAt(tail, depth);
      pin = this.spots.pin(words[car + ARRIVAL], words[car + PACE] - this.pace, cells[move + depth]);
      this.levels[4 * depth + PIN] = pin;
    }
    this.arrival = later(pin, arrivalAt(words, ints, tail, passed));
  }

  extend(from: Arena, tail: number, to: Arena, draft: number): boolean {
    const { forwardCheck, ceiling, levels, passed } = this;
    this.budget.left -= STEPS_PER_DRAFT;
    this.draft(from, tail, to, draft);
    forwardCheck.limit = ceiling.limit;
    forwardCheck.trim(to, draft, this.carriage + 1);
    this.bound = later(this.bound, forwardCheck.bound);
    if (this.depth === passed && passed > 0) {
      const afterNewcomer = 4 * passed + AFTER_NEWCOMER;
      levels[afterNewcomer] = later(levels[afterNewcomer], sooner(forwardCheck.rigidBound, TOO_LATE) - this.arrival);
    }
    return !ceiling.cuts(this.bound);
  }

  draft({ words: oldWords, ints: oldInts }: Arena, tail: number, { words, ints }: Arena, draft: number): void {
    const { passed, arrival, levels } = this;
    const count = oldInts[2 * tail + COUNT];
    let opens = 1;
    for (let depth = 0; depth < passed; depth++) {
      const from = carAt(tail, depth);
      const to = carAt(draft, depth);
      opens = oldInts[2 * from + OPENS];
      words[to + PACE] = oldWords[from + PACE];
      words[to + ARRIVAL] = oldWords[from + ARRIVAL] + (arrival - levels[4 * depth + PIN]);
      ints[2 * to + CARRIAGE] = oldInts[2 * from + CARRIAGE];
      ints[2 * to + OPENS] = 0;
    }
    const newcomer = carAt(draft, passed);
    words[newcomer + PACE] = this.pace;
    words[newcomer + ARRIVAL] = arrival;
    ints[2 * newcomer + CARRIAGE] = this.carriage;
    ints[2 * newcomer + OPENS] = opens;
    for (let depth = passed; depth < count; depth++) {
      const from = carAt(tail, depth);
      const to = carAt(draft, depth + 1);
      words[to + PACE] = oldWords[from + PACE];
      words[to + ARRIVAL] = oldWords[from + ARRIVAL];
      ints[2 * to + CARRIAGE] = oldInts[2 * from + CARRIAGE];
      ints[2 * to + OPENS] = oldInts[2 * from + OPENS];
    }
    words[draft + READY] = arrival - this.pace * this.road.distance + 1;
    words[draft + GUARD] = oldWords[tail + GUARD];
    ints[2 * draft + COUNT] = count + 1;
    ints[2 * draft + PASSED] = passed;
  }

  record({ ints, shorts }: Arena, draft: number): void {
    const move = moveAt(ints, draft);
    for (let depth = 0; depth < this.passed; depth++) shorts[move + depth] = this.levelSpots[depth];
  }

  private finds(passed: number, arrival: number, afterNewcomer: number): boolean {
    this.passed = passed;
    this.arrival = arrival;
    this.bound = arrival + afterNewcomer;
    return !this.ceiling.cuts(this.bound);
  }

  private enterRigidly(arena: Arena, car: number, depth: number, pin: number): boolean {
    const spot = this.spots.pinnedAt(arena.words[car + ARRIVAL], arena.words[car + PACE] - this.pace, pin);
    return spot >= 0 && this.setLevel(arena, car, depth, spot, spot);
  }

  private enterFreely(arena: Arena, car: number, depth: number, pin: number): boolean {
    const { spots, ceiling, floor } = this;
    const arrival = arena.words[car + ARRIVAL];
    const gain = arena.words[car + PACE] - this.pace;
    const end = arrival + this.bounds.afterCar(arena, car);
    const first = spots.firstFrom(arrival, gain, later(pin, floor - (ceiling.limit - end)));
    const skipped = first > 0 ? spots.pin(arrival, gain, first - 1) : -Infinity;
    if (skipped >= pin) ceiling.cuts(floor - skipped + end);
    return first < spots.count && this.setLevel(arena, car, depth, first, spots.count - 1);
  }

  private setLevel(arena: Arena, car: number, depth: number, first: number, last: number): true {
    this.levelSpots[depth] = first - 1;
    this.lastSpots[depth] = last;
    this.levels[4 * depth + GAIN] = arena.words[car + PACE] - this.pace;
    this.levels[4 * depth + AFTER_CAR] = this.bounds.afterCar(arena, car);
    return true;
  }
}
