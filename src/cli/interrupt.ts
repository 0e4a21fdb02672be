const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
// `timeout` and npm send a signal twice: to the process, and to its group. Only one that comes later counts as a second.
const ECHO_MS = 50;

export class Interrupted extends Error {}

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into an abort, but only while it is armed, as a handler could not run during a
 * blocking read. A second signal ends the process as usual.
 */
export class Interrupt {
  private readonly controller = new AbortController();
  private isArmed = false;
  private received: NodeJS.Signals | undefined;

  constructor(private readonly moreSignals: readonly NodeJS.Signals[] = []) {}

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.received ??= signal;
    setTimeout(() => this.arm(false), ECHO_MS);
  };

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Gives a signal that is on its way the time to arrive, and resolves to its error if there was one. */
  async settle(): Promise<unknown> {
    if (!this.received) await new Promise((wake) => setTimeout(wake, ECHO_MS));
    if (this.received) await new Promise((wake) => setTimeout(wake, ECHO_MS));
    return this.signal.reason;
  }

  arm(wanted: boolean): void {
    if (wanted === this.isArmed || this.signal.aborted) return;
    this.isArmed = wanted;
    for (const signal of [...SIGNALS, ...this.moreSignals]) process[wanted ? "on" : "off"](signal, this.onSignal);
    if (!this.received) return;
    this.controller.abort(new Interrupted(`stopped by ${this.received === "SIGINT" ? "Ctrl-C" : this.received}`));
  }
}
