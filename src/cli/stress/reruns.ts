import type { Failure, Tester } from "./tester.js";
import { firstFound } from "./first.js";

const MOST_RERUNS = 20;
const BUDGET_MS = 1500;

/** What the program did when it was given a failing input again. */
export interface Reruns<Model> {
  count: number;
  failures: Failure<Model>[];
}

/** Runs a failing input several more times, under the full limits. Each job runs it at least once. */
export async function rerun<Model>(tester: Tester<Model>, failure: Failure<Model>): Promise<Reruns<Model>> {
  const { setup } = tester;
  const reruns: Reruns<Model> = { count: 0, failures: [] };
  const end = setup.clock() + BUDGET_MS;

  function* turns(): Generator<number, void> {
    for (let turn = 0; turn < MOST_RERUNS && (turn < setup.jobs || setup.clock() < end); turn++) yield turn;
  }

  setup.onProgress("running the failing input again");
  await firstFound(turns(), setup.jobs, async (_, signal) => {
    const again = await tester.test(failure, signal);
    if (again) reruns.failures.push(again);
    if (!setup.stop.aborted) reruns.count++;
    return undefined;
  });
  return reruns;
}

/** Whether the program passed some of the reruns, or failed them in another way. */
export function varies({ kind, run }: Failure<unknown>, { count, failures }: Reruns<unknown>): boolean {
  const wasStopped = kind === "timeout" || kind === "endless-output";
  const isAlike = (again: Failure<unknown>): boolean =>
    again.kind === kind && (wasStopped || again.run.output === run.output);
  return failures.length < count || !failures.every(isAlike);
}
