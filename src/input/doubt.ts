import { InputError } from "../support/errors.js";
import { quote } from "../support/text.js";

/** Another way to read an input. Only the problem can tell whether that makes sense of the whole. */
export interface Doubt {
  /** A title may stand for these numbers, before all the others. */
  before?: readonly number[];
  /** The places of the numbers that may be later digits of the number before, and how many digits each has. */
  groups?: Map<number, number>;
  /** Whether the other reading is the likelier, and so to blame if the input is refused. */
  isLikely?: boolean;
  /** Whether it is a title that plainly numbers a sample, as "Sample Input 1" does. */
  isRemote?: boolean;
  toError: () => InputError;
}

export function ambiguous(text: string, readings: string, advice: string, line: number): Doubt["toError"] {
  return () =>
    new InputError("NOT_A_WHOLE_NUMBER", `${quote(text)} is ambiguous: it could be ${readings}; ${advice}`, line);
}

/** What the other reading makes of an input's first numbers. */
export function otherReading({ before = [], groups }: Doubt, ...parts: ArrayLike<number>[]): Float64Array {
  const numbers = new Float64Array(parts.reduce((sum, { length }) => sum + length, before.length));
  numbers.set(before);
  let [length, place] = [before.length, 0];
  for (const part of parts) {
    for (let at = 0; at < part.length; at++) {
      const digits = groups?.get(place++);
      if (digits) numbers[length - 1] = numbers[length - 1] * 10 ** digits + part[at];
      else numbers[length++] = part[at];
    }
  }
  return numbers.subarray(0, length);
}
