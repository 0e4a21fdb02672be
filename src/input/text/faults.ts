import { InputError, LimitError } from "../../support/errors.js";
import { grouped, quote } from "../../support/text.js";
import { notWhole, type Fault } from "../fault.js";
import type { EmptyCell } from "./columns.js";
import { readDecimal } from "./decimal.js";
import { errorCellIn } from "./error-cells.js";

export const MAX_TOKEN_BYTES = 1000;
export const MAX_TITLE_LINES = 1000;
export const MAX_TITLE_BYTES = 2 ** 28;

function expectation(token: string): string {
  const decimal = readDecimal(token);
  if (typeof decimal === "number") return "a whole number in plain digits, under strict rules";
  if (decimal === "thousands") return "a whole number with no separator: this could be decimals or thousands";
  if (decimal === "rounded") return "a whole number written out in full: this may have been rounded";
  if (errorCellIn(token)) return "a whole number, not a spreadsheet's error";
  if (/^[-−－]\d/.test(token)) return "a whole number with no minus sign";
  if (/^\d{1,3}([,.'’_\s]\d{3})+(\.\d*)?$/.test(token)) return "a whole number with no separator or decimal point";
  if (decimal === "fraction" || /^\d*[.,]\d+$/.test(token)) return "a whole number with no decimal part";
  if (/^[\d,;]+$/.test(token)) return "a whole number, with one kind of separator throughout the input";
  return "a whole number";
}

export function badToken(token: string, line: number): Fault {
  return notWhole(quote(token), line, expectation(token));
}

/** `intruder` is the name of what stands between its digits. */
export function interrupted(token: string, intruder: string, line: number): Fault {
  return notWhole(quote(token), line, `a whole number with no ${intruder} inside it`);
}

export function numberInSkippedText(line: number): Fault {
  const detail =
    "a number follows a form feed or a Unicode line separator, which does not end a comment or a title; use a line break";
  return { line, toError: () => new InputError("NOT_A_WHOLE_NUMBER", detail, line) };
}

export function tooLong(token: string, line: number): Fault {
  const found = quote(token);
  const detail = `is ${found}, which is longer than the limit of ${grouped(MAX_TOKEN_BYTES)} bytes`;
  return { line, found, toError: (field) => new LimitError("TOKEN_TOO_LONG", `${field} ${detail}`, line) };
}

export function mixedSeparators(token: string, separators: string, line: number): Fault {
  const found = quote(token);
  const detail = `is ${found} after a space, but the rest of the input is separated by ${separators}`;
  return { line, found, toError: (field) => new InputError("MIXED_SEPARATORS", `${field} ${detail}`, line) };
}

export function emptyCell({ line, column }: EmptyCell): Fault {
  const detail = `cell ${column} is empty, but other lines fill that column`;
  return { line, toError: () => new InputError("NOT_A_WHOLE_NUMBER", detail, line) };
}

export function binary(byte: number, line: number): Fault {
  const detail = `found the control byte 0x${byte.toString(16).padStart(2, "0")}: this is a binary file, not text`;
  return { line, toError: () => new InputError("BINARY_INPUT", detail, line) };
}

export function tooMuchTitle(line: number): Fault {
  const limit = `${grouped(MAX_TITLE_LINES)} lines or ${MAX_TITLE_BYTES / 2 ** 20} MiB`;
  const detail = `no numbers yet, and the text before them is past the limit of ${limit}`;
  return { line, toError: () => new LimitError("TITLE_TOO_LONG", detail, line) };
}
