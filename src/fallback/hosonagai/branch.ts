import { MOST_BRANCH_CARRIAGES, Status, type BranchKernel } from "../../kernels.js";
import { MAX_EXACT, sooner } from "../times.js";
import { Arena } from "./arena.js";
import { Gaps } from "./gaps.js";
import type { Parts } from "./parts.js";
import { Split } from "./split.js";
import type { Retracer } from "./timetable.js";

const FACT_WORDS = 3;

export class Branch implements BranchKernel {
  private readonly gaps: Gaps;
  private readonly split: Split;
  private readonly departures = new Float64Array(MOST_BRANCH_CARRIAGES);
  private readonly untried = new Arena();
  private best = Infinity;
  private first = 0;
  private limit = Infinity;
  private rise = Infinity;
  private depth = 0;
  private splitFrom = 0;
  private splitTo = 0;

  constructor(
    private readonly parts: Parts,
    private readonly timetable: Retracer,
  ) {
    this.gaps = new Gaps(parts);
    this.split = new Split(parts, this.gaps);
  }

  beginBranch(stackWords: number): void {
    this.gaps.stack.maxWords = stackWords;
    this.first = this.parts.road.carriageCount;
  }

  runBranch(steps: number): number {
    const { gaps, split } = this;
    const { budget, bounds } = this.parts;
    for (budget.left = steps; bounds.provenFrom > 0;) {
      if (budget.left <= 0) return Status.paused;
      if (this.first !== bounds.provenFrom - 1) this.beginRest(bounds.provenFrom - 1);
      if (bounds.rests[this.first] > MAX_EXACT) break;
      if (gaps.isClosed) this.backtrack();
      else if (gaps.round()) continue;
      else if (split.choose()) {
        if (!gaps.push()) return Status.tooManyTails;
        this.takeFirstSide();
      } else if (!gaps.isClosed) this.keepTimetable();
    }
    return Status.done;
  }

  branchArrival(): number {
    return this.first === 0 ? this.best : Infinity;
  }

  beginBranchTimetable(): void {
    this.timetable.beginKnown(this.departures);
  }

  private beginRest(first: number): void {
    this.first = first;
    this.best = Infinity;
    this.rise = 1;
    this.parts.bounds.raiseRest(first, 0);
    this.beginDescent();
    this.split.begin();
  }

  private beginDescent(): void {
    const { first, gaps } = this;
    const { rests } = this.parts.bounds;
    this.limit = sooner(rests[first] + (this.rise - 1), MAX_EXACT);
    this.depth = this.splitFrom = this.splitTo = 0;
    gaps.begin(first);
    for (let carriage = 1; carriage < gaps.end; carriage++) gaps.addFact(carriage, gaps.end, rests[first + carriage]);
    this.addEndFacts();
  }

  private addEndFacts(): void {
    const { gaps } = this;
    gaps.addFact(0, gaps.end, this.parts.bounds.rests[this.first]);
    gaps.addFact(gaps.end, 0, -this.limit);
  }

  private takeFirstSide(): void {
    const { split, untried } = this;
    const at = FACT_WORDS * this.depth++;
    if (at + FACT_WORDS > untried.words.length) untried.grow(2 * at + FACT_WORDS, at);
    const isLater = split.prefersLater;
    const from = isLater ? split.slow : split.fast;
    const to = isLater ? split.fast : split.slow;
    untried.words[at] = to;
    untried.words[at + 1] = from;
    untried.words[at + 2] = isLater ? -split.by : split.later;
    this.takeSide(from, to, isLater ? split.later : -split.by);
  }

  private takeSide(from: number, to: number, least: number): void {
    this.splitFrom = from;
    this.splitTo = to;
    this.gaps.addFact(from, to, least);
  }

  private keepTimetable(): void {
    const { gaps } = this;
    for (let carriage = 0; carriage < gaps.end; carriage++) this.departures[carriage] = gaps.least(0, carriage);
    this.best = gaps.least(0, gaps.end);
    this.limit = this.best - 1;
    this.addEndFacts();
  }

  private backtrack(): void {
    const { gaps, split } = this;
    const { words } = this.untried;
    this.parts.budget.left--;
    if (this.depth === 0) return this.endDescent();
    split.blamePair(gaps.closedFrom, gaps.closedTo);
    split.blamePair(this.splitFrom, this.splitTo);
    const at = FACT_WORDS * --this.depth;
    gaps.pop();
    this.addEndFacts();
    this.takeSide(words[at] | 0, words[at + 1] | 0, words[at + 2]);
  }

  private endDescent(): void {
    const { bounds } = this.parts;
    if (bounds.raiseRest(this.first, this.limit + 1) === this.best) bounds.provenFrom = this.first;
    else {
      this.rise *= 2;
      this.beginDescent();
    }
  }
}
