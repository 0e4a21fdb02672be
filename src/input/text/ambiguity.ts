import type { InputError } from "../../support/errors.js";

/** Another way to read an input. Only the problem can tell whether that makes sense of the whole. */
export interface Ambiguity {
  /** The numbers that the other reading has in place of the first `replaced` numbers. */
  numbers: readonly number[];
  replaced: number;
  /** The indexes of numbers that it takes for three more digits of the number before. This grows as the input is read. */
  laterGroups?: ReadonlySet<number>;
  /** Whether it is the likelier reading, and so to blame if the input is refused. */
  isLikely?: boolean;
  /** Whether the other reading is so unlikely that a batch does not keep its answers back for it. */
  isRemote?: boolean;
  /** Whether later text has ruled it out. */
  isLifted?: () => boolean;
  toError(): InputError;
}

/** What the other reading makes of a batch of numbers, which come after `index` others. */
export function otherReading({ replaced, laterGroups }: Ambiguity, batch: Float64Array, index: number): number[] {
  const numbers: number[] = [];
  for (let at = Math.max(replaced - index, 0); at < batch.length; at++) {
    numbers.push(laterGroups?.has(index + at) ? 1000 * (numbers.pop() ?? 0) + batch[at] : batch[at]);
  }
  return numbers;
}
