import { mkdtempSync, rmSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { race, type RaceResult, type Rules } from "../../bench/race.js";
import { generate } from "../../index.js";
import { counted, printable } from "../../support/text.js";
import { Interrupt } from "../interrupt.js";
import { showStatus, warn } from "../output.js";
import { builtFile, isTerminal, SystemFailure, systemReason } from "../system.js";
import { Load } from "./load.js";
import { TrialProcesses } from "./processes.js";
import type { BenchInput } from "./request.js";

/** Holds one race after another, and keeps those that are finished, whatever stops it. */
export class BenchRun {
  readonly races: RaceResult[] = [];
  private readonly interrupt = new Interrupt();
  private readonly processes = new TrialProcesses(builtFile("cli-bench-runner.js"), this.interrupt.signal);
  /** For each race on a busy machine, the share of it that others used. */
  private readonly foreignShares: number[] = [];
  private folder: string | undefined;

  constructor(
    private readonly inputs: readonly BenchInput[],
    private readonly rules: Rules,
  ) {}

  get warnings(): string[] {
    if (this.foreignShares.length === 0) return [];
    const share = Math.round(100 * Math.max(...this.foreignShares));
    const during = `${this.foreignShares.length} of ${counted(this.races.length, "workload")}`;
    return [
      `The machine was busy: other programs used up to ${share}% of it during ${during}. Close them, and run again.`,
    ];
  }

  async run(): Promise<void> {
    this.interrupt.arm(true);
    try {
      await this.runRaces();
    } catch (error) {
      // Ctrl-C reaches the trial's process too, and that may be the first to show it.
      throw (await this.interrupt.settle()) ?? error;
    } finally {
      if (this.folder) rmSync(this.folder, { recursive: true, force: true });
      this.interrupt.arm(false);
    }
  }

  private async runRaces(): Promise<void> {
    const { inputs, rules, processes } = this;
    const hasStatusLine = await isTerminal(2);
    const load = new Load(cpus, () => {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1000 + processes.cpuMs;
    });
    for (const [index, workload] of inputs.entries()) {
      const progress = `${index + 1} of ${inputs.length}: ${workload.problem}${"path" in workload ? "" : `, ${workload.name}`}`;
      if (!hasStatusLine && inputs.length > 1) warn(progress);
      const path = "path" in workload ? workload.path : await this.write(generate(workload.problem, workload.recipe));
      const bytes = statSync(path).size;
      const result = await race(
        {
          workload,
          bytes,
          runTrial(order, round) {
            if (hasStatusLine) showStatus(`${progress}, round ${round} of ${rules.rounds}`);
            return processes.run({ ...order, path, bytes });
          },
        },
        rules,
      );
      this.races.push(result);
      const share = load.look();
      if (share !== undefined) this.foreignShares.push(share);
    }
  }

  /** A generated input is written once, so that no trial has run the generator, which is part of the library. */
  private async write(chunks: Iterable<Uint8Array>): Promise<string> {
    try {
      const path = join((this.folder ??= mkdtempSync(join(tmpdir(), "makespan-"))), "input.txt");
      await writeFile(path, chunks, { signal: this.interrupt.signal });
      return path;
    } catch (error) {
      throw new SystemFailure(`cannot write an input in ${printable(tmpdir())}: ${systemReason(error)}`);
    }
  }
}
