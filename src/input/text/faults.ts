// Why some text is no number.
import { InputError, LimitError, type InputCode } from "../../support/errors.js";
import { grouped, quote } from "../../support/text.js";
import { notWhole, tooLarge, type Fault } from "../fault.js";
import { errorCellIn, LONGEST_CELL, readDecimal, unquoted } from "./cells.js";

/* eslint-disable no-control-regex -- they are what these look for */
const CONTROL = /[\0-\x08\x0e-\x19\x1c-\x1f]/;
const COLOUR_CODE = /\x1b(\[[\d;:]*[mK~]|\(B\x1b)/;
// Shift JIS digits and spaces, as UTF-8 shows them.
const WIDE_DIGITS = /^[\s,;"]*(\ufffd[@O-X][\s,;"\d]*)+$/;

/** A fault that is of a whole line, and not of one field. */
export function lineFault(code: InputCode, detail: string, line: number): Fault {
  return { line, toError: () => new InputError(code, detail, line) };
}

export function findBinary(text: string, line: number, pattern = CONTROL): Fault | undefined {
  const byte = pattern.exec(text)?.[0].charCodeAt(0);
  if (byte === undefined) return undefined;
  const cause = byte === 0 ? ", or UTF-16 with no byte-order mark; save such text as UTF-8" : ", not text";
  const hex = byte.toString(16).padStart(2, "0");
  return lineFault("BINARY_INPUT", `found the control byte 0x${hex}: this is a binary file${cause}`, line);
}

/** For a comment or a title. An editor may show these as line breaks. */
export function findHiddenNumber(text: string, line: number): Fault | undefined {
  if (!/[\v\f\x85\u2028\u2029][\d０-９]/.test(text)) return undefined;
  const detail = "a number follows a form feed or a Unicode line separator, which does not end a comment or a title";
  return lineFault("NOT_A_WHOLE_NUMBER", `${detail}; use a line break`, line);
}

/** Whether a line is numbers that have lost their form, though it may look like words. */
export function isGarbled(line: string): boolean {
  return COLOUR_CODE.test(line) || WIDE_DIGITS.test(line);
}

export const UTF8_ADVICE = "this line is not UTF-8; save the file as that";

/** Undefined for an empty cell. `rest` is its line from there on. */
export function readCell(cell: string, rest: string, line: number, strict: boolean): number | Fault | undefined {
  if (cell.length > LONGEST_CELL && !cell.includes("\ufffd")) {
    const detail = `is ${quote(cell)}, which is longer than the limit of ${grouped(LONGEST_CELL)} characters`;
    return {
      line,
      found: quote(cell),
      toError: (field) => new LimitError("TOKEN_TOO_LONG", `${field} ${detail}`, line),
    };
  }
  const text = /^\d+$/.test(cell) ? cell : unquoted(cell.replace(/^`+|`+$/g, ""));
  if (text === "") return undefined;
  const value = /^\+?\d+$/.test(text) ? Number(text) : strict ? undefined : readDecimal(text);
  if (typeof value === "number") return value > Number.MAX_SAFE_INTEGER ? tooLarge(text, line) : value;
  const cause = causeInForm(text, rest);
  // With no `found`, it is not called left over after the case.
  if (cause) return { ...notWhole(quote(text), line, `a whole number${cause}`), found: undefined };
  return notWhole(quote(text), line, `a whole number${causeInDigits(text)}`);
}

function causeInForm(text: string, rest: string): string | undefined {
  if (errorCellIn(text, true)) return ", not a spreadsheet's error; if it is a comment, put a space after the #";
  if (COLOUR_CODE.test(rest)) return " with no colour code; save the output with its colours turned off";
  return text.includes("\ufffd") ? `: ${UTF8_ADVICE}` : undefined;
}

function causeInDigits(text: string): string {
  const decimal = readDecimal(text);
  const unseen = /\d([^ -~])[^ -~]*\d/u.exec(text)?.[1].codePointAt(0)?.toString(16).toUpperCase();
  if (typeof decimal === "number") return " in plain digits, under strict rules";
  if (decimal === "thousands") return " with no separator: this could be decimals or thousands";
  if (decimal === "rounded") return " written out in full: this may have been rounded; in R, set options(scipen=99)";
  if (/^\d+[-:/]\d/.test(text)) return ": turn dates and times into a count of seconds or minutes";
  if (text.includes("|")) return ": save the file as CSV, since | does not separate cells";
  if (/^[-−－]\d/.test(text)) return " with no minus sign";
  if (unseen) return ` with no ${unseen === "A0" ? "no-break space" : `U+${unseen.padStart(4, "0")}`} inside it`;
  if (/^\d{1,3}([,.'’_\s]\d{3})+(\.\d*)?$/.test(text)) return " with no separator or decimal point";
  if (decimal === "fraction" || /^\d*[.,]\d+$/.test(text)) return " with no decimal part";
  return /^[\d,;]+$/.test(text) ? ", with one kind of separator throughout the input" : "";
}
