import { systemFile } from "../system.js";
import { idsIn } from "./descendants.js";
import type { Usage } from "./verdict.js";

// The unit of the times in /proc, which is the same on every processor that Node runs on.
const TICK_MS = 10;
// After a longer gap between two readings, this process or the whole machine was stopped. That is not the program's time.
const LONGEST_GAP_MS = 250;

interface UsageReading {
  cpuMs: number;
  /** The most that any one process has held so far. */
  memoryBytes: number;
  /** Whether a thread is on a core, or waiting for one. */
  isRunnable: boolean;
}

/** The fields of a `stat` file that follow the program's name, as proc(5) lists them from the state on. */
function statFields(folder: string): string[] {
  const text = systemFile(`${folder}/stat`);
  return text.slice(text.lastIndexOf(")") + 2).split(" ");
}

/** What a process and its descendants have used. Only Linux tells, and elsewhere this finds nothing. */
function readTree(root: number): UsageReading {
  const reading = { cpuMs: 0, memoryBytes: 0, isRunnable: false };
  // A parent is read before its children, so that a child which ends meanwhile is not counted twice.
  const ids = new Set([root]);
  for (const id of ids) {
    // Its own user and system time, and those of the children that it has waited for.
    for (const ticks of statFields(`/proc/${id}`).slice(11, 15)) reading.cpuMs += TICK_MS * Number(ticks);
    const peakKiB = id === root ? 0 : Number(/^VmHWM:\s*(\d+)/m.exec(systemFile(`/proc/${id}/status`))?.[1] ?? 0);
    reading.memoryBytes = Math.max(reading.memoryBytes, 1024 * peakKiB);
    for (const threadId of idsIn(`/proc/${id}/task`)) {
      const thread = `/proc/${id}/task/${threadId}`;
      reading.isRunnable ||= statFields(thread)[0] === "R";
      for (const child of systemFile(`${thread}/children`).match(/\d+/g) ?? []) ids.add(Number(child));
    }
  }
  return reading;
}

/** Follows what one run uses, by readings taken while it lasts. */
export class Meter implements Usage {
  ms = 0;
  idleMs = 0;
  memoryBytes = 0;
  private lastAt = performance.now();

  /** `shell` is the id of the shell that runs the program. Without one, the time is the clock's. */
  constructor(private readonly shell: number | undefined) {}

  get isCpuTime(): boolean {
    return this.shell !== undefined;
  }

  read(): void {
    const now = performance.now();
    const gapMs = Math.min(now - this.lastAt, LONGEST_GAP_MS);
    this.lastAt = now;
    if (this.shell === undefined) {
      this.ms += gapMs;
      return;
    }
    const { cpuMs, memoryBytes, isRunnable } = readTree(this.shell);
    this.ms = Math.max(this.ms, cpuMs);
    this.memoryBytes = Math.max(this.memoryBytes, memoryBytes);
    if (!isRunnable) this.idleMs += gapMs;
  }

  /** `cpuMs` is what the shell has reported, which includes the time since the last reading. */
  finish(cpuMs = 0): Usage {
    if (!this.isCpuTime) this.read();
    const { ms, idleMs, memoryBytes, isCpuTime } = this;
    return { ms: Math.max(ms, cpuMs), idleMs, memoryBytes, isCpuTime };
  }
}
