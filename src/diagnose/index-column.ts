import type { Kernels } from "../kernels.js";
import type { Job } from "../problem.js";
import { InputError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { fillsOpening, tryOn } from "./opening.js";

// A line's first cell, if that is a number and more follow.
const INDEX_CELL = /^"?(\d+)"?[,;\t ]+(?="?\d)/;
// Above an index, the row of column names has an empty cell. Columns with no names of their own are numbered from 0.
const NAMES_OVER_INDEX = /^("")?[,;\t]("?[^\d\s",;#+]|0([,;\t]1[,;\t]2)?\s*$)/;

/** For an input that was refused: a refusal of its first column, if that looks like an index and all is well without it. */
export async function blameIndexColumn(
  error: unknown,
  validate: (job: Job) => Task<unknown>,
  opening: readonly Uint8Array[],
  kernels: Kernels,
): Promise<InputError | undefined> {
  if (!(error instanceof InputError) || error.line === undefined) return undefined;
  const decoder = new TextDecoder();
  const lines = opening
    .map((piece) => decoder.decode(piece, { stream: true }))
    .join("")
    .split(/\r\n?|\n/);
  const namesAt = lines.findIndex((line) => NAMES_OVER_INDEX.test(line));
  const first = namesAt >= 0 ? namesAt + 1 : firstCountedRow(lines);
  if (first === undefined || !INDEX_CELL.test(lines[first])) return undefined;

  const stripped = lines.map((line, at) => (at === namesAt ? "" : at < first ? line : line.replace(INDEX_CELL, "")));
  const text = new TextEncoder().encode(stripped.join("\n"));
  if ((await tryOn([text], kernels, validate, fillsOpening(opening))) === false) return undefined;
  // An opening that reads well as it stands says nothing of a fault further on.
  if ((await tryOn(opening, kernels, validate)) !== false) return undefined;
  const detail = "each row begins with an extra number, like the index column that pandas and R write";
  const advice = "save without it, by to_csv(index=False) in pandas or row.names=FALSE in R";
  return new InputError("TOO_MANY_NUMBERS", `${detail}; ${advice}`, first + 1);
}

/** Where the rows begin, if those after the first line of numbers count up from 0 or 1. */
function firstCountedRow(lines: readonly string[]): number | undefined {
  const rows = lines.flatMap((line, at) => (INDEX_CELL.test(line) ? [at] : [])).slice(1);
  const labels = rows.map((at) => Number(INDEX_CELL.exec(lines[at])?.[1]));
  const countsUp = labels.length > 1 && labels[0] <= 1 && labels.every((label, row) => label === labels[0] + row);
  // Rows of two numbers lack one, though their arrivals may count up too.
  return countsUp && (lines[rows[0]].match(/\d+/g)?.length ?? 0) > 2 ? rows[0] : undefined;
}
