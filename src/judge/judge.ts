import type { Random } from "../generate/random.js";
import type { ExactText } from "./exact-text.js";

/** An input that the judge could give. Its name says what it tests, in words and hyphens. */
export type Case<Model> = readonly [name: string, model: Model];

/** One way to make an input smaller: an amount that can be lowered from `value` as far as `least`. */
export interface ShrinkStep<Model> {
  least: number;
  value: number;
  /** The result may break the statement's rules. It is then not tried. */
  at(value: number): Model;
}

/** What the judge asks of one problem's programs and inputs. */
export interface Judge<Model> {
  /** How long a program may take for one input. */
  seconds: number;
  /** How much memory it may hold. */
  mebibytes: number;
  write(model: Model): string;
  /** Reads one input, and throws at the first place where it departs from the statement. */
  validate(text: ExactText): void;
  /** The simplest come first. */
  edgeCases(): Case<Model>[];
  randomCase(random: Random, index: number): Case<Model>;
  /** Each is made only when it is needed. */
  largestCases(): Case<(random: Random) => Model>[];
  /** The boldest come first. Shrinking must come to an end, so none may undo what another does. */
  shrinkSteps(model: Model): Iterable<ShrinkStep<Model>>;
  /** How many customers or carriages it has, and the word for one. */
  size(model: Model): [count: number, noun: string];
}

export function rangeStep<Model>(least: number, value: number, at: (value: number) => Model): ShrinkStep<Model> {
  return { least, value, at };
}

/** A shrink step with one result. */
export function singleStep<Model>(taken: () => Model): ShrinkStep<Model> {
  return rangeStep(0, 1, taken);
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
