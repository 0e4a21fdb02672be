import { Status, type ConvoyKernel } from "../../kernels.js";
import { NO_DOUBLES, reserveDoubles } from "../list.js";
import { History } from "./history.js";
import { Layer } from "./layer.js";
import { Moves } from "./moves.js";
import type { Road } from "./road.js";
import { ARRIVAL, arrivalAt, carAt, CARRIAGE, COUNT, GUARD, MOVE, OPENS, PACE, PARENT, READY } from "./tail.js";
import { tailWords } from "./tail.js";
import { Trimmer } from "./trim.js";

export class ConvoySweep implements ConvoyKernel {
  private readonly history = new History();
  private readonly moves: Moves;
  private readonly trimmer: Trimmer;
  private current = new Layer();
  private coming = new Layer();
  private carriage = 0;
  private ceiling = Infinity;
  private lowestBoundCut = Infinity;
  private maxWords = 0;
  private maxHistory = 0;
  private replaying = false;
  private departureTimes = NO_DOUBLES;
  private budgetLeft = 0;
  private place = 0;
  private nextPlace = 0;
  private entry = 0;
  private move = 0;

  constructor(private readonly road: Road) {
    this.moves = new Moves(road);
    this.trimmer = new Trimmer(road);
  }

  beginConvoys(first: number, ceiling: number, maxWords: number, maxHistory: number): void {
    this.ceiling = ceiling;
    this.lowestBoundCut = Infinity;
    this.maxWords = maxWords;
    this.maxHistory = maxHistory;
    this.replaying = false;
    this.move = 0;
    this.history.clearHistory();
    this.moves.resetMoves();
    this.coming.clear(0);
    this.coming.makeRoom(0, maxWords);
    this.coming.words.fill(0, 0, tailWords(0));
    this.coming.keepDraft();
    this.beginLayer(first);
  }

  beginReplay(): void {
    this.history.traceBack(this.coming.ints, this.coming.champion, this.road.carriageCount);
    this.beginConvoys(0, this.ceiling, this.maxWords, 0);
    this.replaying = true;
    this.departureTimes = reserveDoubles(this.departureTimes, this.road.carriageCount);
  }

  sweepConvoys(budget: number): number {
    const { moves, road, history } = this;
    for (this.budgetLeft = budget; this.budgetLeft > 0; this.budgetLeft--) {
      const { current } = this;
      const pace = road.paces[this.carriage];
      if (moves.hasMoves()) {
        const passed = moves.nextMove(current, this.place, pace);
        if (passed > 0 && !this.extend(passed, moves.pins[passed - 1])) return Status.tooManyTails;
      } else if (this.nextPlace < current.used) {
        const tail = (this.place = this.nextPlace);
        const count = current.ints[2 * tail + COUNT];
        this.nextPlace += tailWords(count);
        const ready = current.words[tail + READY];
        if (tail !== current.champion && current.outdoes(current.words[tail + GUARD], ready)) continue;
        if (this.maxHistory > 0) {
          if (history.historyLength === this.maxHistory) return Status.tooMuchHistory;
          this.entry = history.remember(current.ints, tail, this.maxHistory);
        }
        this.move = 0;
        const earliest = ready + pace * road.distance;
        if (!this.extend(0, earliest)) return Status.tooManyTails;
        if (count > 0) moves.beginMoves(current, tail, pace, earliest);
      } else if (this.coming.count > 0 && this.carriage + 1 < road.carriageCount) {
        this.beginLayer(this.carriage + 1);
      } else {
        return Status.done;
      }
    }
    return Status.paused;
  }

  unspentBudget(): number {
    return this.budgetLeft;
  }

  carriagesPlaced(): number {
    return this.carriage;
  }

  bestArrival(): number {
    return this.coming.championArrival;
  }

  lowestCut(): number {
    return this.lowestBoundCut;
  }

  departures(carriageCount: number): Float64Array {
    return this.departureTimes.subarray(0, carriageCount);
  }

  private beginLayer(newcomer: number): void {
    const spent = this.current;
    this.current = this.coming;
    this.coming = spent;
    spent.clear(this.current.count);
    this.carriage = newcomer;
    this.nextPlace = 0;
    this.trimmer.lookAhead(newcomer + 1);
  }

  private extend(passed: number, earliest: number): boolean {
    const { coming, carriage, road, place: tail } = this;
    const thisMove = this.move++;
    if (this.replaying && thisMove !== this.history.chosenMoves[carriage]) return true;
    const { words: oldWords, ints: oldInts } = this.current;
    const count = oldInts[2 * tail + COUNT];
    if (!coming.makeRoom(count + 1, this.maxWords)) return false;
    const { words, ints, used: draft } = coming;
    const { pins } = this.moves;
    const pace = road.paces[carriage];
    const ahead = arrivalAt(oldWords, oldInts, tail, passed);
    const arrival = ahead > earliest ? ahead : earliest;

    for (let depth = 0; depth < passed; depth++) {
      const from = carAt(tail, depth);
      const delayed = oldWords[from + ARRIVAL] + (arrival - pins[depth]);
      setCar(words, ints, carAt(draft, depth), oldWords[from + PACE], delayed, oldInts[2 * from + CARRIAGE], 0);
    }
    const opens = passed > 0 ? oldInts[2 * carAt(tail, passed - 1) + OPENS] : 1;
    setCar(words, ints, carAt(draft, passed), pace, arrival, carriage, opens);
    if (this.cutOff(words, ints, draft, passed)) return true;
    for (let depth = passed; depth < count; depth++) {
      const from = carAt(tail, depth);
      const to = carAt(draft, depth + 1);
      words[to + PACE] = oldWords[from + PACE];
      words[to + ARRIVAL] = oldWords[from + ARRIVAL];
      ints[2 * to + CARRIAGE] = oldInts[2 * from + CARRIAGE];
      ints[2 * to + OPENS] = oldInts[2 * from + OPENS];
    }
    words[draft + READY] = arrival - pace * road.distance + 1;
    words[draft + GUARD] = oldWords[tail + GUARD];
    ints[2 * draft + COUNT] = count + 1;
    ints[2 * draft + PARENT] = this.entry;
    ints[2 * draft + MOVE] = thisMove;
    if (this.replaying) this.writeDepartures(words, ints, draft, passed);
    this.budgetLeft -= this.trimmer.trim(words, ints, draft);
    const isLast = carriage + 1 === road.carriageCount;
    if (isLast || !this.overCeiling(words[draft + READY] + road.restBounds[carriage + 1])) coming.keepDraft();
    return true;
  }

  private cutOff(words: Float64Array, ints: Int32Array, draft: number, passed: number): boolean {
    if (this.ceiling === Number.MAX_SAFE_INTEGER) return this.overCeiling(words[carAt(draft, 0) + ARRIVAL]);
    const { restBounds, distance } = this.road;
    let bound = 0;
    for (let depth = 0; depth <= passed; depth++) {
      const car = carAt(draft, depth);
      const end = words[car + ARRIVAL] + (restBounds[ints[2 * car + CARRIAGE]] - words[car + PACE] * distance);
      if (end > bound) bound = end;
    }
    return this.overCeiling(bound);
  }

  private overCeiling(bound: number): boolean {
    if (bound <= this.ceiling) return false;
    if (bound < this.lowestBoundCut) this.lowestBoundCut = bound;
    return true;
  }

  private writeDepartures(words: Float64Array, ints: Int32Array, draft: number, passed: number): void {
    for (let depth = 0; depth <= passed; depth++) {
      const car = carAt(draft, depth);
      this.departureTimes[ints[2 * car + CARRIAGE]] = words[car + ARRIVAL] - words[car + PACE] * this.road.distance;
    }
  }
}

function setCar(
  words: Float64Array,
  ints: Int32Array,
  car: number,
  pace: number,
  arrival: number,
  carriage: number,
  opens: number,
): void {
  words[car + PACE] = pace;
  words[car + ARRIVAL] = arrival;
  ints[2 * car + CARRIAGE] = carriage;
  ints[2 * car + OPENS] = opens;
}
