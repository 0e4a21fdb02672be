import type { Kernels } from "../engine/kernels.js";
import { RawBytes, type Source } from "../input/source.js";
import { OPENING_BYTES, TextNumbers } from "../input/text-numbers.js";
import { InputError, type MakespanError } from "../support/errors.js";
import { Runner } from "../support/task.js";
import { PROBLEM_NAMES, problemNamed, type ProblemName } from "./problems.js";

function withoutLastToken(opening: readonly Uint8Array[]): Uint8Array[] {
  const last = opening[opening.length - 1];
  let end = last.length;
  while (end > 0 && last[end - 1] >= 48) end--;
  return [...opening.slice(0, -1), last.subarray(0, end)];
}

/** The first problem of which some opening bytes are a case, or the beginning of one if they were cut off. */
async function identify(opening: readonly Uint8Array[], kernels: Kernels): Promise<ProblemName | undefined> {
  const isCut = opening.reduce((length, piece) => length + piece.length, 0) >= OPENING_BYTES;
  for (const name of PROBLEM_NAMES) {
    try {
      const input = new TextNumbers(kernels.scanner, new RawBytes(isCut ? withoutLastToken(opening) : opening));
      const runner = new Runner({});
      const job = { kernels, input, options: {}, deadline: runner.deadline, endCase: () => input.expectEnd() };
      await runner.run(problemNamed(name).validate(job));
      return name;
    } catch (error) {
      if (isCut && error instanceof InputError && error.code === "TOO_FEW_NUMBERS") return name;
    }
  }
  return undefined;
}

export async function addOtherProblemHint(
  error: MakespanError,
  problem: ProblemName,
  opening: readonly Uint8Array[],
  kernels: Kernels,
): Promise<void> {
  const other = error.line === undefined ? undefined : await identify(opening, kernels);
  if (other === undefined || other === problem) return;
  error.readsAs = other;
  error.message += `. It reads as a ${problemNamed(other).title} input: did you mean ${other}?`;
}

/** For a caller who seems to have passed a file's name, or its lines. */
export function addSourceHint(error: InputError, source: Source): void {
  const isLine = (piece: unknown): boolean => typeof piece === "string" && !piece.includes("\n");
  if (typeof source === "string" && /^[^\n]{1,300}\.[a-z]{1,4}$/.test(source))
    error.message += ". A string is the input itself, not a file's name";
  else if (Array.isArray(source) && source.length > 1 && source.every(isLine))
    error.message += ". The pieces of a source are joined as they are, so lines need their line breaks";
}
