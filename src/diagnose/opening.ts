// Reading the start of a refused input again.
import { SourceBytes } from "../input/bytes/source.js";
import { TextNumbers } from "../input/text-numbers.js";
import { OPENING_BYTES } from "../input/text/window.js";
import { plainJob } from "../job.js";
import type { Kernels } from "../kernels.js";
import type { Job, OpeningLines } from "../problem.js";
import { InputError } from "../support/errors.js";
import { Runner, type Task } from "../support/task.js";

function withoutLastToken(opening: readonly Uint8Array[]): Uint8Array[] {
  const last = opening[opening.length - 1];
  let end = last.length;
  while (end > 0 && last[end - 1] >= 48) end--;
  return [...opening.slice(0, -1), last.subarray(0, end)];
}

function fillsOpening(opening: readonly Uint8Array[]): boolean {
  return opening.reduce((length, piece) => length + piece.length, 0) >= OPENING_BYTES;
}

/** Runs a task on the opening. It gives false for a refusal, or "cut" if that is only because the rest of the input is missing. */
export async function tryOn<Result>(
  opening: readonly Uint8Array[],
  kernels: Kernels,
  work: (job: Job) => Task<Result>,
): Promise<Result | "cut" | false> {
  const isCut = fillsOpening(opening);
  const input = new TextNumbers(kernels.scanner, new SourceBytes(isCut ? withoutLastToken(opening) : opening));
  try {
    return await new Runner({}).run(work(plainJob(kernels, input)));
  } catch (error) {
    return isCut && error instanceof InputError && error.code === "TOO_FEW_NUMBERS" && "cut";
  }
}

export async function openingLines(opening: readonly Uint8Array[], kernels: Kernels): Promise<OpeningLines> {
  const lines: OpeningLines["lines"] = [];
  const hasEnded = await tryOn(opening, kernels, function* ({ input }) {
    while (yield* input.hasMore()) {
      const number = yield* input.demand("number", "");
      const line = input.lastLine() ?? 0;
      if (lines.at(-1)?.line !== line) lines.push({ line, numbers: [] });
      lines[lines.length - 1].numbers.push(number);
    }
    return !fillsOpening(opening);
  });
  return { lines: hasEnded === true ? lines : lines.slice(0, -1), isWhole: hasEnded === true };
}
