import type { Failure, Tester } from "./tester.js";

const MOST_RERUNS = 20;
const BUDGET_MS = 1500;

/** What the program did when it was given a failing input again. */
export interface Reruns<Model> {
  count: number;
  failures: Failure<Model>[];
}

/** Runs a failing input several more times, on its own and under the full limits. */
export async function rerun<Model>(tester: Tester<Model>, failure: Failure<Model>): Promise<Reruns<Model>> {
  const { setup } = tester;
  const reruns: Reruns<Model> = { count: 0, failures: [] };
  const end = setup.clock() + BUDGET_MS;
  setup.onProgress("running the failing input again");
  do {
    const again = await tester.test(failure);
    if (setup.stop.aborted) break;
    if (again) reruns.failures.push(again);
  } while (++reruns.count < MOST_RERUNS && setup.clock() < end);
  return reruns;
}

/** Whether the program passed some of the reruns, or failed them in another way. */
export function varies({ kind, run }: Failure<unknown>, { count, failures }: Reruns<unknown>): boolean {
  const wasStopped = kind === "timeout" || kind === "endless-output";
  const isAlike = (again: Failure<unknown>): boolean =>
    again.kind === kind && (wasStopped || again.run.output === run.output);
  return failures.length < count || !failures.every(isAlike);
}
