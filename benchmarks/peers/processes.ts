import { spawnSync } from "node:child_process";
import { median } from "../../src/bench/statistics.js";

export interface Measured {
  seconds: number;
  /** The time of each run. */
  times: number[];
  peakMiB: number;
  /** What each run printed, if that is short. */
  outputs: string[];
}

export function shell(command: string): string {
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

/** Peak memory is that of the largest process of the command. */
function runOnce(command: string): Measured {
  const began = performance.now();
  const run = spawnSync("time", ["-f", "%M", "sh", "-c", command], { encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - began) / 1000;
  if (run.status !== 0) throw new Error(`${command} failed: ${run.error?.message ?? run.stderr}`);
  return {
    seconds,
    times: [seconds],
    peakMiB: Number(run.stderr.trim().split("\n").at(-1)) / 1024,
    outputs: [run.stdout],
  };
}

/** Runs the commands by turns, so that a busy machine slows them all alike. The solvers among them must agree. */
export function sideBySide(
  commands: Record<string, string>,
  solvers: readonly string[],
  runs: number,
): Record<string, Measured> {
  const samples = new Map(Object.keys(commands).map((name) => [name, [] as Measured[]]));
  const answers = new Set<string>();
  for (let run = 0; run < runs; run++) {
    // Going first may help or harm, so the order is turned round each time.
    for (const [name, taken] of run % 2 === 0 ? samples : [...samples].reverse()) {
      const measured = runOnce(commands[name]);
      const [output] = measured.outputs;
      taken.push({ ...measured, outputs: output.length < 1000 ? [output] : [] });
      if (solvers.includes(name)) answers.add(output);
    }
  }
  if (answers.size > 1) throw new Error(`these disagree: ${Object.values(commands).join("; ")}`);
  const summary = (taken: Measured[]): Measured => ({
    seconds: median(taken.map(({ seconds }) => seconds)),
    times: taken.flatMap(({ times }) => times),
    peakMiB: Math.max(...taken.map(({ peakMiB }) => peakMiB)),
    outputs: taken.flatMap(({ outputs }) => outputs),
  });
  return Object.fromEntries([...samples].map(([name, taken]) => [name, summary(taken)]));
}
