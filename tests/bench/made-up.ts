import { race } from "../../src/bench/race.js";
import { collect } from "../../src/bench/results.js";

export const RULES = { rounds: 7, warmUpMs: 200, withScalar: false };

const SETTING = {
  machine: { cpu: "Some CPU", cores: 2, platform: "Linux x64" },
  runtime: "Node 20",
  version: "1.2.3",
  command: "makespan bench",
  date: "2026-01-01",
  host: "process",
  warmUpMs: 200,
  compiler: "AssemblyScript 0.1.2",
  downloadBytes: { library: 80_000, wasm: 12_000, scalar: 10_000, ts: 11_000 },
};

export function trial(contestant, { cold = 20, warm = [1, 1], ...rest } = {}) {
  return {
    engine: contestant === "ts" ? "ts" : "wasm",
    answer: "7",
    cold: { loadingMs: cold / 2, compilingMs: cold / 8, instantiatingMs: cold / 8, firstSolveMs: cold / 4 },
    cpuMs: 2 * cold,
    peakMiB: 50,
    warm: warm.map((totalMs) => ({ totalMs, readingMs: totalMs / 4 })),
    copyingMs: contestant === "ts" ? null : 0.05,
    ...rest,
  };
}

/** `timesOf(contestant, round)` gives the times of each trial. */
export function raceOn(timesOf, workload = {}, rules = {}) {
  const runTrial = async ({ contestant }, round) => trial(contestant, timesOf(contestant, round));
  return race(
    { workload: { name: "made up", problem: "shopping", ...workload }, bytes: 12_000, runTrial },
    { ...RULES, ...rules },
  );
}

export const resultsOf = (races, setting = {}, planned = races.length) =>
  collect({ ...SETTING, ...setting }, races, planned);

export const NAME = "<b>|*x*\\|`[a](b)\x1b\n&lt;www.c";
const WARM = { wasm: [1, 1], scalar: [2, 2], ts: [3, 3] };

export const sweep = resultsOf(
  await Promise.all(
    [1, 30, 1000].map((size) =>
      raceOn(
        (contestant) => ({
          cold: contestant === "ts" ? 19 + size : 20,
          warm: contestant === "ts" ? [1, 1] : [size, size],
        }),
        { size, name: `${size} in all` },
      ),
    ),
  ),
);
export const named = resultsOf([await raceOn((name) => ({ warm: WARM[name] }), { name: NAME }, { withScalar: true })], {
  command: `makespan bench ${NAME}`,
});
