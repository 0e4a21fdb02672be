// Node cannot set a child's limits, does not tell its CPU time, and takes a real-time signal for an exit with 0.
// A POSIX shell does all three, so where there is one, it stands between this process and the program.
import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from "node:child_process";
import { constants } from "node:os";
import { mayStartThreads } from "../resources.js";
import { MARK_NAME } from "./descendants.js";
import type { Streams } from "./streams.js";

const SHELL = "/bin/sh";
export const STACK_KIB = 256 * 1024;
const MOST_CPU_SECONDS = 1e6;
const COLOUR_SWITCHES = /^(FORCE_COLOR|CLICOLOR_FORCE|PYTHON_COLORS)$/i;

// The shell reports on its own standard error. The program's is descriptor 3.
const RUN_AND_REPORT = '(exec "$@" 2>&3 3>&-); echo "status $?" >&2; times >&2';
const REPORT = /^(?<notice>.*)status (?<status>\d+)\n[^\n]*\n(?<times>[^\n]*)\n$/s;

export interface Ending {
  /** The exit status, or the name of the signal that ended the program. */
  exit: number | string;
  cpuMs: number;
}

/** Undefined if the shell did not get as far as its report. */
export function endingIn(report: string): Ending | undefined {
  const parts = REPORT.exec(report)?.groups;
  if (!parts) return undefined;
  let cpuMs = 0;
  for (const [, minutes, seconds] of parts.times.replaceAll(",", ".").matchAll(/(\d+)m([\d.]+)s/g))
    cpuMs += 60_000 * Number(minutes) + 1000 * Number(seconds);
  // A shell gives 128 + N for signal N. It also writes a notice, which tells that from an exit with the same status.
  const signal = Number(parts.status) - 128;
  if (signal <= 0 || parts.notice === "") return { exit: Number(parts.status), cpuMs };
  const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
  return { exit: name ?? `signal ${signal}`, cpuMs };
}

/** The stack that a program is to get, which may be Infinity. Undefined if there is no shell. */
function stackKiB(): number | undefined {
  if (process.platform === "win32") return undefined;
  const { status, stdout } = spawnSync(SHELL, ["-c", "ulimit -S -s; ulimit -H -s"], { encoding: "utf8" });
  if (status !== 0) return undefined;
  const [usual, most] = stdout.split("\n").map((limit) => Number(limit) || Infinity);
  // Each of a program's threads reserves as large a stack, for which a limit on address space may have no room.
  return mayStartThreads() ? Math.max(usual, Math.min(most, STACK_KIB)) : usual;
}

/** Starts the user's program in surroundings like a judge's. */
export class Launcher {
  readonly stackKiB = stackKiB();
  private readonly environment = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !COLOUR_SWITCHES.test(name))),
    NO_COLOR: "1",
  };

  constructor(private readonly command: readonly string[]) {}

  /** Whether what `start` returns is a shell, which writes a report. */
  get usesShell(): boolean {
    // Some shells' `exec` would take such a name for an option.
    return this.stackKiB !== undefined && !this.command[0].startsWith("-");
  }

  start(mark: string, { input, output, errors, report }: Streams["descriptors"], limitMs: number): ChildProcess {
    if (!this.usesShell) return this.spawn(this.command, mark, [input, output, errors]);
    const setStack = this.stackKiB === Infinity ? ":" : `ulimit -S -s ${this.stackKiB}`;
    // This ends an endless loop where its CPU time cannot be watched, or if this process is killed.
    const setTime = `ulimit -t ${Math.min(Math.ceil(limitMs / 1000) + 1, MOST_CPU_SECONDS)}`;
    const script = `{ ${setStack}; ${setTime}; } 2>/dev/null; ${RUN_AND_REPORT}`;
    return this.spawn([SHELL, "-c", script, "sh", ...this.command], mark, [input, output, report, errors]);
  }

  /** Without a shell, so that the system's own error tells why the program cannot start. */
  startBare(mark: string): ChildProcess {
    return this.spawn(this.command, mark, "ignore");
  }

  private spawn([file, ...args]: readonly string[], mark: string, stdio: SpawnOptions["stdio"]): ChildProcess {
    const env = { ...this.environment, [MARK_NAME]: mark };
    // It leads a process group of its own, which one signal can end. On Windows this option would open a console.
    const detached = process.platform !== "win32";
    return spawn(file, args, { stdio, env, detached, windowsHide: true });
  }
}
