// A refusal shows where reading stopped making sense, which may be far from what is wrong.
import type { RawBytes } from "../input/bytes/bytes.js";
import { SourceBytes } from "../input/bytes/source.js";
import type { Numbers } from "../input/numbers.js";
import type { Kernels } from "../kernels.js";
import { InputError, isMiscount, LimitError } from "../support/errors.js";
import { addOtherProblemHint, addSourceHint, blameCount } from "./hint.js";
import { openingLines } from "./opening.js";
import { problemName, problemNamed, type ProblemName } from "../registry/problems.js";

/** What there is to go by, once a source has been refused. */
export interface Evidence {
  problem: ProblemName;
  isBatch: boolean;
  bytes: RawBytes;
  /** The first `OPENING_BYTES` of the text, which are all of it that is kept. */
  opening: readonly Uint8Array[];
  numbers: Numbers;
  /** Free to read the opening again. */
  kernels: Kernels;
}

/** The refusal of something near the input's start, if that explains this one. */
export async function findCause(error: unknown, evidence: Evidence | undefined): Promise<InputError | undefined> {
  if (!evidence) return undefined;
  const { problem, isBatch, opening, numbers, kernels } = evidence;
  const likely = isMiscount(error) ? numbers.doubts.find(({ isLikely }) => isLikely) : undefined;
  return likely?.toError() ?? (isBatch ? await blameCount(error, problem, opening, kernels) : undefined);
}

/** The refusal of an earlier line of the same case, if too few or too many numbers there explain this one. */
export async function withLineBlamed(error: unknown, evidence: Evidence | undefined): Promise<unknown> {
  // Under a row of names, the lines mean what those say.
  if (!evidence || evidence.numbers.heading?.names || !isMiscount(error)) return error;
  const opening = await openingLines(evidence.opening, evidence.kernels);
  const cause = problemNamed(evidence.problem).blameLines(opening, error.line);
  return cause?.line !== undefined && cause.line <= error.line ? cause : error;
}

/** For a refusal of the first case, which may mean that the whole input is not what the caller thinks. */
export async function withHints(error: unknown, evidence: Evidence | undefined): Promise<unknown> {
  if (!evidence || !(error instanceof InputError || error instanceof LimitError)) return error;
  const { problem, bytes, opening, kernels } = evidence;
  await addOtherProblemHint(error, problemName(problem), opening, kernels);
  if (error instanceof InputError && bytes instanceof SourceBytes) addSourceHint(error, bytes.source);
  return error;
}
