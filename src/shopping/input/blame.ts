import type { RowWatch } from "../../input/row-watch.js";
import { InputError, type InputCode } from "../../support/errors.js";
import { counted } from "../../support/text.js";

// What numbers in the wrong columns can cause.
const SYMPTOMS: readonly InputCode[] = [
  "OUT_OF_ORDER",
  "OUT_OF_RANGE",
  "TOO_FEW_NUMBERS",
  "TOO_MANY_NUMBERS",
  "OUTSIDE_JUDGE_BOUNDS",
  "REPEATED",
];

interface Reading {
  customerCount: number;
  rowsRead: number;
  watch: RowWatch | undefined;
  namesLine: number | undefined;
}

/** A refusal of the rows, or else one of the earlier line that caused it. */
export function findCause(error: unknown, { customerCount, rowsRead, watch, namesLine }: Reading): unknown {
  if (!(error instanceof InputError) || error.line === undefined || !SYMPTOMS.includes(error.code)) return error;
  const odd = watch?.blame(error.line);
  if (odd && odd.rowsBefore < customerCount) {
    const found = `the row of customer ${odd.rowsBefore + 1} has ${counted(odd.count, "number")}`;
    const code = odd.count < 3 ? "TOO_FEW_NUMBERS" : "TOO_MANY_NUMBERS";
    return new InputError(code, `${found}, but must have 3`, odd.line);
  }
  if (namesLine === undefined || error.code !== "TOO_FEW_NUMBERS" || rowsRead !== customerCount - 1) return error;
  const detail = "these words were taken for column names, but the input is then one row short";
  return new InputError("NOT_A_WHOLE_NUMBER", detail, namesLine);
}
