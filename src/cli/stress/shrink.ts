import { findFault } from "../../judge/exact-text.js";
import type { ShrinkStep } from "../../judge/judge.js";
import { counted } from "../../support/text.js";
import type { Candidate, Tester, Failure } from "./tester.js";
import { firstFound } from "./first.js";
import { rerun, type Reruns } from "./reruns.js";

/** A value this near its least is tried at every lower value. The wider reach is kept for last, as it costs more runs. */
const REACHES = [6, 20];
/** Programs often begin to fail where an integer type ends, though not on every value beyond. */
const TYPE_ENDS = [15, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits]);
// Each row of a large input costs several runs, and each run towards a smaller timeout costs a wait. So those two
// kinds of shrinking are given only so long.
const MOST_SMALL_ROWS = 20;
const BUDGET_MS = 6000;
// A timeout that still needs a large input after this long is slowness, which a smaller input would only hide.
const SLOWNESS_BUDGET_MS = 1500;
const USUAL_START_MS = 250;
const LONGEST_KEPT = 16_000;

export interface Shrunk<Model> {
  failure: Failure<Model>;
  reruns: Reruns<Model>;
  /** Why it ended: no step keeps the failure, time ran out, it was told to, or the smaller inputs were slow but did end. */
  end: "smallest" | "out-of-time" | "stopped" | "needs-size";
}

/** A failure, and how it was reached. */
interface Reduction<Model> {
  failure: Failure<Model>;
  index: number;
  step: ShrinkStep<Model>;
  value: number;
}

type StepValue<Model> = Omit<Reduction<Model>, "failure">;

/** The values to try first, lowest first. If none of them fails, the step is not taken. */
function firstValues({ least, value }: ShrinkStep<unknown>, reach: number): number[] {
  if (value - least <= reach) return Array.from({ length: Math.max(0, value - least) }, (_, offset) => least + offset);
  const values = [least, least + 1, ...TYPE_ENDS, Math.floor((least + value) / 2), value - 1];
  return values.filter((tried) => tried >= least && tried < value).sort((a, b) => a - b);
}

/** Takes the problem's shrink steps for as long as the program still fails. */
class Shrinker<Model> {
  /** Inputs on which it passes. Large ones seldom come up twice, and are not kept. */
  private readonly cleared = new Set<string>();
  private readonly began: number;
  private readonly isAboutTime: boolean;
  private runs = 0;
  cutShortBy: "out-of-time" | "stopped" | undefined;

  constructor(
    private readonly tester: Tester<Model>,
    public best: Failure<Model>,
  ) {
    this.began = tester.setup.clock();
    this.isAboutTime = best.kind === "timeout";
  }

  async shrink(reach: number): Promise<void> {
    for (let from = 0; ;) {
      const reduction = await this.firstFailing(this.everyStep(from, reach));
      if (!reduction) return;
      [this.best, from] = [reduction.failure, reduction.index];
      await this.narrow(reduction, reach);
    }
  }

  private get budgetMs(): number {
    const isLarge = this.tester.setup.judge.size(this.best.model)[0] > MOST_SMALL_ROWS;
    if (this.isAboutTime && isLarge) return SLOWNESS_BUDGET_MS;
    return this.isAboutTime || isLarge ? BUDGET_MS : Infinity;
  }

  /** Goes once round all the steps. It begins with the one that last succeeded, as those before it were just tried. */
  private *everyStep(from: number, reach: number): Generator<StepValue<Model>, void> {
    const { model } = this.best;
    for (const isWrapped of [false, true]) {
      let index = 0;
      for (const step of this.tester.setup.judge.shrinkSteps(model)) {
        if (isWrapped && index === from) return;
        if (isWrapped || index >= from) for (const value of firstValues(step, reach)) yield { index, step, value };
        index++;
      }
    }
  }

  /** Searches between a value that fails and the one tried below it. Two probes a round keep two cores busy. */
  private async narrow({ index, step, value }: Reduction<Model>, reach: number): Promise<void> {
    let passes = firstValues(step, reach).findLast((tried) => tried < value) ?? value;
    for (let fails = value; fails - passes > 1 && !this.cutShortBy;) {
      // Far apart, it is the order of magnitude that is unknown.
      const between = (share: number): number =>
        fails > 30 * passes ? passes * (fails / passes) ** share : passes + (fails - passes) * share;
      const probes = [...new Set([Math.ceil(between(1 / 3)), Math.floor(between(2 / 3))])];
      const reduction = await this.firstFailing(probes.map((probe) => ({ index, step, value: probe })));
      if (reduction) [this.best, fails] = [reduction.failure, reduction.value];
      passes = probes.findLast((probe) => probe < fails) ?? passes;
    }
  }

  private firstFailing(tries: Iterable<StepValue<Model>>): Promise<Reduction<Model> | undefined> {
    const { setup } = this.tester;
    const size = counted(...setup.judge.size(this.best.model));
    const { name, run } = this.best;
    // A smaller input should not take much longer than this, so there is no waiting out the whole limit at each step.
    const mostMs =
      250 + 2 * (this.isAboutTime ? (this.tester.passes.quickestMs ?? USUAL_START_MS) : run.ms + run.idleMs);
    return firstFound(this.untried(tries), this.tester.jobs, async ({ model, input, ...reduction }, signal) => {
      setup.onProgress(`shrinking a failure: down to ${size} after ${counted(this.runs++, "run")}`);
      const failure = await this.tester.test({ name, model, input }, signal, mostMs);
      if (failure && (failure.kind !== "timeout" || this.isAboutTime)) return { ...reduction, failure };
      if (!failure && !signal.aborted && input.length < LONGEST_KEPT) this.cleared.add(input);
      return undefined;
    });
  }

  private *untried(
    tries: Iterable<StepValue<Model>>,
  ): Generator<StepValue<Model> & Omit<Candidate<Model>, "name">, void> {
    const { judge, stop, clock } = this.tester.setup;
    const deadline = this.began + this.budgetMs;
    const offered = new Set([this.best.input]);
    for (const attempt of tries) {
      if (clock() > deadline) this.cutShortBy = "out-of-time";
      if (this.cutShortBy || stop.aborted) break;
      const model = attempt.step.at(attempt.value);
      const input = judge.write(model);
      if (this.cleared.has(input) || offered.has(input) || findFault(judge, input)) continue;
      if (input.length < LONGEST_KEPT) offered.add(input);
      yield { ...attempt, model, input };
    }
    if (stop.aborted) this.cutShortBy = "stopped";
  }
}

export async function shrink<Model>(tester: Tester<Model>, found: Failure<Model>): Promise<Shrunk<Model>> {
  const shrinker = new Shrinker(tester, found);
  for (const reach of REACHES) await shrinker.shrink(reach);
  // A timeout is confirmed by its reruns.
  const best = shrinker.best.kind === "timeout" ? shrinker.best : await tester.confirm(shrinker.best);
  if (!best) return shrink(tester, found);
  const reruns = await rerun(tester, best);
  // A timeout on the way was under a shorter limit, and is reported only if it also happens under the true one.
  const failure = best !== found && best.kind === "timeout" ? reruns.failures.at(0) : best;
  if (failure) return { failure, reruns, end: shrinker.cutShortBy ?? "smallest" };
  return {
    failure: found,
    reruns: { count: 0, failures: [] },
    end: tester.setup.stop.aborted ? "stopped" : "needs-size",
  };
}
