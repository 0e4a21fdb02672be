import type { Case } from "../../judge/judge.js";
import { Suite, SUITE_RANDOM_CASES } from "../../judge/suite.js";
import { counted } from "../../support/text.js";
import type { Failure, StressSetup, Tester } from "./tester.js";
import { firstFound } from "./first.js";

// Without --runs, random cases follow the suite until there have been so many runs, or for so long.
const DEFAULT_RUNS = 3000;
const DEFAULT_SECONDS = 15;

export interface SearchResult<Model> {
  /** How many inputs were tried, up to and including the one that failed. */
  runs: number;
  found?: Failure<Model>;
}

/** The suite, and then more random cases. With too few runs for the whole suite, its random cases give way first. */
function* casesFor<Model>(
  { judge, clock }: StressSetup<Model>,
  seed: number,
  runs: number | undefined,
): Generator<Case<Model>, void> {
  const end = clock() + 1000 * DEFAULT_SECONDS;
  const suite = new Suite(judge, seed);
  let left = runs ?? DEFAULT_RUNS;
  for (const next of suite.cases(Math.min(SUITE_RANDOM_CASES, left - suite.namedCount))) {
    if (left-- === 0) return;
    yield next;
  }
  for (; left > 0 && (runs !== undefined || clock() < end); left--) yield* suite.randomCases(1);
}

/** Tries a seed's cases until the program fails on one. */
export async function search<Model>(tester: Tester<Model>, seed: number, runs?: number): Promise<SearchResult<Model>> {
  const { setup } = tester;
  let passed = 0;

  function* numbered(): Generator<[number, ...Case<Model>], void> {
    let number = 0;
    for (const next of casesFor(setup, seed, runs)) {
      if (setup.stop.aborted) return;
      yield [++number, ...next];
    }
  }

  const failed = await firstFound(numbered(), tester.jobs, async ([number, name, model], signal) => {
    setup.onProgress(`${counted(passed, "input")} passed; trying ${name.split("-")[0]} cases`);
    const candidate = { name, model, input: setup.judge.write(model) };
    let failure = await tester.test(candidate, signal);
    // A cold or busy machine can slow any run, so a timeout counts only if it happens again. The limit on idling allows for that.
    if (failure?.kind === "timeout" && failure.wasAlone && failure.run.idleMs <= tester.limits.idleMs)
      failure = await tester.test(candidate, signal);
    if (failure) return { runs: number, found: failure };
    if (!setup.stop.aborted) passed++;
    return undefined;
  });
  if (!failed) return { runs: passed };
  const found = await tester.confirm(failed.found);
  return found ? { runs: failed.runs, found } : search(tester, seed, runs);
}
