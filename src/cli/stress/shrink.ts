import { findFault } from "../../judge/exact-text.js";
import type { Dial } from "../../judge/judge.js";
import { counted } from "../../support/text.js";
import type { Candidate, Examiner, Failure } from "./tester.js";
import { firstFound } from "./first.js";

/** A dial this near its least value is tried at every lower one. The wider reach is kept for last, as it costs more runs. */
const REACHES = [6, 20];
/** Programs often begin to fail where an integer type ends, though not on every value beyond. */
const TYPE_ENDS = [15, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits]);
// Each row of a large input costs several runs, and each step towards a smaller timeout costs a wait. So those two
// kinds of shrinking are given only so long.
const MOST_SMALL_ROWS = 20;
const BUDGET_MS = 6000;
// A timeout that still needs a large input after this long is slowness, which a smaller input would only hide.
const SLOWNESS_BUDGET_MS = 1500;
const LONGEST_KEPT = 16_000;

export interface Shrunk<Model> {
  failure: Failure<Model>;
  /** Why it ended: no dial can be turned, time ran out, it was told to, or the smaller inputs were slow but did end. */
  end: "smallest" | "out-of-time" | "stopped" | "needs-size";
}

/** A failure, and how it was reached. */
interface Turn<Model> {
  failure: Failure<Model>;
  index: number;
  dial: Dial<Model>;
  value: number;
}

type Try<Model> = Omit<Turn<Model>, "failure">;

/** The values to try first, lowest first. If none of them fails, the dial stays. */
function ladder({ least, value }: Dial<unknown>, reach: number): number[] {
  if (value - least <= reach) return Array.from({ length: Math.max(0, value - least) }, (_, offset) => least + offset);
  const rungs = [least, least + 1, ...TYPE_ENDS, Math.floor((least + value) / 2), value - 1];
  return rungs.filter((rung) => rung >= least && rung < value).sort((a, b) => a - b);
}

/** Turns the problem's dials down for as long as the program still fails. */
class Shrinker<Model> {
  /** Inputs on which it passes. Large ones seldom come up twice, and are not kept. */
  private readonly cleared = new Set<string>();
  private readonly began = performance.now();
  private readonly isAboutTime: boolean;
  private runs = 0;
  cutShortBy: "out-of-time" | "stopped" | undefined;

  constructor(
    private readonly examiner: Examiner<Model>,
    public best: Failure<Model>,
  ) {
    this.isAboutTime = best.kind === "timeout";
  }

  async shrink(reach: number): Promise<void> {
    for (let from = 0, turn; (turn = await this.firstFailing(this.everyDial(from, reach))); from = turn.index) {
      this.best = turn.failure;
      await this.narrow(turn, reach);
    }
  }

  private get budgetMs(): number {
    const isLarge = this.examiner.setup.judge.size(this.best.model)[0] > MOST_SMALL_ROWS;
    if (this.isAboutTime && isLarge) return SLOWNESS_BUDGET_MS;
    return this.isAboutTime || isLarge ? BUDGET_MS : Infinity;
  }

  /** Goes once round all the dials. It begins with the one that last turned, as those before it were just tried. */
  private *everyDial(from: number, reach: number): Generator<Try<Model>, void> {
    const { model } = this.best;
    for (const isWrapped of [false, true]) {
      let index = 0;
      for (const dial of this.examiner.setup.judge.dials(model)) {
        if (isWrapped && index === from) return;
        if (isWrapped || index >= from) for (const value of ladder(dial, reach)) yield { index, dial, value };
        index++;
      }
    }
  }

  /** Searches between a value that fails and the rung below it. Two probes a round keep two cores busy. */
  private async narrow({ index, dial, value }: Turn<Model>, reach: number): Promise<void> {
    let passes = ladder(dial, reach).findLast((rung) => rung < value) ?? value;
    for (let fails = value; fails - passes > 1 && !this.cutShortBy;) {
      // Far apart, it is the order of magnitude that is unknown.
      const between = (share: number): number =>
        fails > 30 * passes ? passes * (fails / passes) ** share : passes + (fails - passes) * share;
      const probes = [...new Set([Math.ceil(between(1 / 3)), Math.floor(between(2 / 3))])];
      const turn = await this.firstFailing(probes.map((probe) => ({ index, dial, value: probe })));
      if (turn) [this.best, fails] = [turn.failure, turn.value];
      passes = probes.findLast((probe) => probe < fails) ?? passes;
    }
  }

  private firstFailing(tries: Iterable<Try<Model>>): Promise<Turn<Model> | undefined> {
    const { setup } = this.examiner;
    const size = counted(...setup.judge.size(this.best.model));
    // A smaller input should not take much longer than this, so there is no waiting out the whole limit at each step.
    const usualMs = this.isAboutTime ? this.examiner.startMs : this.best.run.ms;
    const limitMs = Math.min(setup.limitMs, 250 + 2 * usualMs);
    return firstFound(this.untried(tries), setup.jobs, async ({ model, input, ...turn }, signal) => {
      setup.onProgress(`shrinking a failure: down to ${size} after ${counted(this.runs++, "run")}`);
      const failure = await this.examiner.examine({ model, input }, signal, limitMs);
      if (failure && (failure.kind !== "timeout" || this.isAboutTime)) return { ...turn, failure };
      if (!failure && !signal.aborted && input.length < LONGEST_KEPT) this.cleared.add(input);
      return undefined;
    });
  }

  private *untried(tries: Iterable<Try<Model>>): Generator<Try<Model> & Candidate<Model>, void> {
    const { judge, stop } = this.examiner.setup;
    const deadline = this.began + this.budgetMs;
    const offered = new Set([this.best.input]);
    for (const attempt of tries) {
      if (performance.now() > deadline) this.cutShortBy = "out-of-time";
      if (this.cutShortBy || stop.aborted) break;
      const model = attempt.dial.turnedTo(attempt.value);
      const input = judge.write(model);
      if (this.cleared.has(input) || offered.has(input) || findFault(judge, input)) continue;
      if (input.length < LONGEST_KEPT) offered.add(input);
      yield { ...attempt, model, input };
    }
    if (stop.aborted) this.cutShortBy = "stopped";
  }
}

export async function shrink<Model>(examiner: Examiner<Model>, found: Failure<Model>): Promise<Shrunk<Model>> {
  const shrinker = new Shrinker(examiner, found);
  for (const reach of REACHES) await shrinker.shrink(reach);
  // A timeout on the way was under a shorter limit, and is reported only if it also happens under the true one.
  const needsProof = shrinker.best !== found && shrinker.best.kind === "timeout";
  const failure = needsProof ? await examiner.examine(shrinker.best, examiner.setup.stop) : shrinker.best;
  if (examiner.setup.stop.aborted) return { failure: failure ?? found, end: "stopped" };
  return failure ? { failure, end: shrinker.cutShortBy ?? "smallest" } : { failure: found, end: "needs-size" };
}
