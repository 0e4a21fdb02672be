import type { Clock } from "../../support/clock.js";
import { showStatus, warn } from "../output.js";

const TERMINAL_EVERY_MS = 100;
const LOG_EVERY_MS = 3000;

/** Says how far the work has got: on a terminal in one line that changes, and elsewhere in a line every few seconds. */
export class ProgressLine {
  private words = "starting";
  private readonly timer: NodeJS.Timeout;

  constructor(isTerminal: boolean, clock: Clock) {
    const began = clock();
    const line = (): string => `${Math.floor((clock() - began) / 1000)} s: ${this.words}`;
    // A line that wrapped could not be taken back.
    const fitted = (): string => line().slice(0, (process.stderr.columns || 80) - 1);
    this.timer = isTerminal
      ? setInterval(() => showStatus(fitted()), TERMINAL_EVERY_MS)
      : setInterval(() => warn(`makespan: ${line()}`), LOG_EVERY_MS);
  }

  say(words: string): void {
    this.words = words;
  }

  close(): void {
    clearInterval(this.timer);
  }
}
