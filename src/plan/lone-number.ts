import { InputError } from "../support/errors.js";

// People take `check` for a judge, and give it their program's answer where a plan should be.

/** What is known of the answer: it lies between these. */
export interface AnswerRange {
  lowerBound?: number;
  upperBound?: number;
}

export function loneNumberComplaint(given: number, planForm: string): string {
  return `this is the lone number ${given}, but a plan has ${planForm}`;
}

export function whetherAnswer(
  given: number,
  { lowerBound = 0, upperBound = Infinity }: AnswerRange,
  onTooLow?: () => void,
): string {
  if (lowerBound === upperBound && given < lowerBound) onTooLow?.();
  if (lowerBound === upperBound)
    return given === lowerBound ? `${given} is the right answer` : `${given} is not the answer, which is ${lowerBound}`;
  if (upperBound > Number.MAX_SAFE_INTEGER) return `whether ${given} is the answer is unknown`;
  const verdict = given < lowerBound || given > upperBound ? "is not" : "may be";
  return `${given} ${verdict} the answer, which lies between ${lowerBound} and ${upperBound}`;
}

/** Refuses a lone number where no plan can be that short. */
export class LoneNumber extends InputError {
  readonly #given: number;

  constructor(given: number, planForm: string) {
    super("BAD_PLAN", loneNumberComplaint(given, planForm));
    this.#given = given;
  }

  compareWith(answer: number | undefined, onTooLow?: () => void): this {
    this.message += `; ${whetherAnswer(this.#given, { lowerBound: answer, upperBound: answer }, onTooLow)}`;
    return this;
  }
}
