import { InputError, LARGEST_EXACT, LimitError, type MakespanError } from "../support/errors.js";
import { printable, shorten } from "../support/text.js";

/** Something that stands where a number should. It becomes an error when a reader says which field that was. */
export interface Fault {
  line?: number;
  /** The text as a message shows it, unless the fault is with the input as a whole. */
  found?: string;
  /** If it is words after the numbers of a line: those words, and how many numbers they follow. */
  remark?: { text: string; numbersBefore: number };
  toError(field: string): MakespanError;
}

export function notWhole(found: string, line?: number, expected = "a whole number of 0 or more"): Fault {
  return {
    line,
    found,
    toError: (field) => new InputError("NOT_A_WHOLE_NUMBER", `${field} is ${found}, but must be ${expected}`, line),
  };
}

export function tooLarge(token: string, line?: number): Fault {
  const found = printable(shorten(token, 40));
  const limit = `the limit for an exact number is ${LARGEST_EXACT}`;
  return {
    line,
    found,
    toError: (field) => new LimitError("NUMBER_TOO_LARGE", `${field} is ${found}, but ${limit}`, line),
  };
}
