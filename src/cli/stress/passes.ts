import { EOL } from "node:os";
import { CAUSE } from "./error-lines.js";
import type { Run } from "./verdict.js";

export interface Pass {
  /** The case's name. */
  name: string;
  run: Run;
}

/** What is worth telling about the runs that gave the right answer. */
export class Passes {
  slowest: Pass | undefined;
  mostMemory: Pass | undefined;
  /** The first that wrote to standard error, unless a later one wrote of an error and it did not. */
  withErrors: Pass | undefined;
  /** Whether an answer has come without a line break, or with other space around it. */
  sawLooseOutput = false;
  /** About how long the program takes to start and stop. */
  quickestMs: number | undefined;

  add(pass: Pass, answer: number): void {
    const { ms, idleMs, memoryBytes, errors, output } = pass.run;
    if (ms >= (this.slowest?.run.ms ?? 0)) this.slowest = pass;
    if (memoryBytes > (this.mostMemory?.run.memoryBytes ?? 0)) this.mostMemory = pass;
    if (errors.trim() !== "") this.withErrors ??= pass;
    if (CAUSE.test(errors) && !CAUSE.test(this.withErrors?.run.errors ?? "")) this.withErrors = pass;
    this.sawLooseOutput ||= ![`${answer}\n`, `${answer}${EOL}`].includes(output);
    this.quickestMs = Math.min(this.quickestMs ?? Infinity, ms + idleMs);
  }
}
