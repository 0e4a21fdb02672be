import { EOL } from "node:os";
import { weightAsCause } from "./error-lines.js";
import type { Run } from "./verdict.js";

export interface PassedRun {
  /** The case's name. */
  name: string;
  run: Run;
}

/** What is worth telling about the runs that gave the right answer. */
export class Passes {
  slowest: PassedRun | undefined;
  mostMemory: PassedRun | undefined;
  /** Of those that wrote to standard error, the first whose text is likeliest to name a fault. */
  withErrors: PassedRun | undefined;
  /** Whether an answer has come without a line break, or with other space around it. */
  sawLooseOutput = false;
  /** About how long the program takes to start and stop. */
  quickestMs: number | undefined;
  private errorsWeight = -1;

  add(pass: PassedRun, answer: number): void {
    const { ms, idleMs, memoryBytes, errors, output } = pass.run;
    if (ms >= (this.slowest?.run.ms ?? 0)) this.slowest = pass;
    if (memoryBytes > (this.mostMemory?.run.memoryBytes ?? 0)) this.mostMemory = pass;
    const weight = errors.trim() === "" ? -1 : weightAsCause(errors);
    if (weight > this.errorsWeight) [this.withErrors, this.errorsWeight] = [pass, weight];
    this.sawLooseOutput ||= ![`${answer}\n`, `${answer}${EOL}`].includes(output);
    this.quickestMs = Math.min(this.quickestMs ?? Infinity, ms + idleMs);
  }
}
