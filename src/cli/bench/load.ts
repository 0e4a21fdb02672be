import type { CpuInfo } from "node:os";

// Other programs may use this share of the machine unremarked. The system's own work for a trial is well below it.
const MOST_FOREIGN_SHARE = 0.25;

/** Watches how much of the machine other programs use, from one look to the next. */
export class Load {
  private last: { allMs: number; foreignMs: number };

  constructor(
    private readonly cpus: () => CpuInfo[],
    private readonly ownCpuMs: () => number,
  ) {
    this.last = this.totals();
  }

  /** The share of the machine that others have used since the last look, if that is enough to disturb a benchmark. */
  look(): number | undefined {
    const [before, now] = [this.last, (this.last = this.totals())];
    const share = (now.foreignMs - before.foreignMs) / (now.allMs - before.allMs);
    return share > MOST_FOREIGN_SHARE ? share : undefined;
  }

  private totals(): { allMs: number; foreignMs: number } {
    let [busyMs, idleMs] = [0, 0];
    for (const { times } of this.cpus()) {
      busyMs += times.user + times.nice + times.sys + times.irq;
      idleMs += times.idle;
    }
    return { allMs: busyMs + idleMs, foreignMs: busyMs - this.ownCpuMs() };
  }
}
