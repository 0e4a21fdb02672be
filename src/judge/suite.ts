import { Random } from "../generate/random.js";
import type { Case, Judge } from "./judge.js";

export const SUITE_RANDOM_CASES = 60;

/** A seed's cases. The random ones do not depend on how many are asked for, and nor do the largest. */
export class Suite<Model> {
  private readonly random: Random;
  private randomCasesMade = 0;

  constructor(
    private readonly judge: Judge<Model>,
    private readonly seed: number,
  ) {
    this.random = new Random(seed);
  }

  /** How many of its cases are not random. */
  get namedCount(): number {
    return this.judge.edgeCases().length + this.judge.largestCases().length;
  }

  /** The edge cases, so many random ones, and the largest. */
  *cases(randomCases = SUITE_RANDOM_CASES): Generator<Case<Model>, void> {
    for (const [name, model] of this.judge.edgeCases()) yield [`edge-${name}`, model];
    yield* this.randomCases(randomCases);
    for (const [name, make] of this.judge.largestCases()) yield [`largest-${name}`, make(new Random(this.seed))];
  }

  /** Goes on from the last random case. */
  *randomCases(count: number): Generator<Case<Model>, void> {
    for (let made = 0; made < count; made++) {
      const [name, model] = this.judge.randomCase(this.random, this.randomCasesMade++);
      yield [`random-${String(this.randomCasesMade).padStart(3, "0")}-${name}`, model];
    }
  }
}
