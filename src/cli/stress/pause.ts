import { systemClock, type Clock } from "../../support/clock.js";

/** Passes Ctrl-Z on to processes that the terminal does not reach, and keeps a clock that stands still meanwhile. */
export class Pause {
  private since: number | undefined;
  private pausedMs = 0;

  constructor(private readonly signalOthers: (signal: NodeJS.Signals) => void) {
    if (process.platform !== "win32") process.on("SIGTSTP", this.stop).on("SIGCONT", this.resume);
  }

  readonly clock: Clock = () => (this.since ?? systemClock()) - this.pausedMs;

  close(): void {
    process.off("SIGTSTP", this.stop).off("SIGCONT", this.resume);
  }

  private readonly stop = (): void => {
    this.since ??= systemClock();
    this.signalOthers("SIGSTOP");
    process.kill(process.pid, "SIGSTOP");
  };

  private readonly resume = (): void => {
    this.pausedMs = systemClock() - this.clock();
    this.since = undefined;
    this.signalOthers("SIGCONT");
  };
}
