/** Turns Ctrl-C into an abort, but only while it is armed: a handler could not run during a blocking read. */
export class Interrupt {
  private readonly controller = new AbortController();
  private isArmed = false;
  private readonly abort = (): void => this.controller.abort(new Interrupted("stopped by Ctrl-C"));

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** A second Ctrl-C ends the process as usual. */
  arm(wanted: boolean): void {
    if (wanted === this.isArmed) return;
    this.isArmed = wanted;
    if (wanted) process.once("SIGINT", this.abort);
    else process.off("SIGINT", this.abort);
  }
}

export class Interrupted extends Error {}
