import type { Kernels } from "../kernels.js";
import type { Source } from "../input/bytes/source.js";
import type { Job } from "../problem.js";
import { InputError, MakespanError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { forBatch } from "../job.js";
import { PROBLEM_NAMES, problemNamed, type ProblemName } from "../registry/problems.js";
import { openingLines, tryOn } from "./opening.js";

/** The first problem of which the opening is a case, or the beginning of one. */
async function identify(opening: readonly Uint8Array[], kernels: Kernels): Promise<ProblemName | undefined> {
  for (const name of PROBLEM_NAMES) {
    const problem = problemNamed(name);
    const reading = await tryOn(opening, kernels, (job) => problem.validate(job));
    // Almost any numbers could begin a long case of either problem, so its first line has to look right too.
    const firstLine = reading === "cut" ? (await openingLines(opening, kernels)).lines.at(0) : undefined;
    if (reading === "cut" ? firstLine?.numbers.length === problem.firstLineWidth : reading !== false) return name;
  }
  return undefined;
}

/** For a batch that was refused: a refusal of its first number, if the opening reads well as that many cases. */
export async function blameCount(
  error: unknown,
  problem: ProblemName,
  opening: readonly Uint8Array[],
  kernels: Kernels,
): Promise<InputError | undefined> {
  if (!(error instanceof MakespanError) || error.line === undefined) return undefined;
  let blame: InputError | undefined;
  function* readCases(job: Job, count: number): Task<boolean> {
    const eachCase = forBatch(job);
    for (let read = 0; read < count; read++) yield* problemNamed(problem).validate(eachCase);
    return job.input.seesZeros || !(yield* job.input.hasMore());
  }
  const fits = await tryOn(opening, kernels, function* (job) {
    const count = yield* job.input.demand("count", "");
    const detail = `${count} looks like a count of cases, but a batch has none; remove it`;
    blame = job.input.refuse("TOO_MANY_NUMBERS", detail);
    return count > 0 && (yield* readCases(job, count));
  });
  // An opening that reads well as it stands says nothing of a fault further on.
  const isSound = fits === "cut" && (await tryOn(opening, kernels, (job) => readCases(job, Infinity))) === "cut";
  return fits && !isSound ? blame : undefined;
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
