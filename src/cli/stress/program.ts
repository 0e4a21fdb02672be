import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { quote } from "../../support/text.js";
import { systemCode, systemReason, CannotTest } from "../system.js";
import { signalGroup, signalMarked } from "./descendants.js";
import { endingIn, Launcher } from "./launcher.js";
import { Meter } from "./meter.js";
import { Streams } from "./streams.js";
import type { Run, RunLimits } from "./verdict.js";

const WATCH_EVERY_MS = 10;
const STRAYS_EVERY_MS = 250;
/** A shell's statuses for a program that it cannot start. A program may also exit with them. */
const NOT_STARTED: readonly (number | string)[] = [126, 127];
const NO_MORE_PROCESSES = "the system allows no more processes";

/** The user's program. No process that it starts is left once it is closed, or once this process exits. */
export class Program {
  readonly launcher: Launcher;
  private readonly markPrefix = `${crypto.randomUUID()}/`;
  /** The runs under way, by their marks. */
  private readonly running = new Map<string, ChildProcess>();
  private started = 0;
  private readonly strayTimer = setInterval(() => this.endStrays(), STRAYS_EVERY_MS);

  constructor(private readonly command: readonly string[]) {
    this.launcher = new Launcher(command);
    process.on("exit", this.close);
  }

  /** The signal ends the run, whose result then means nothing. */
  async run(input: string, limits: RunLimits, signal: AbortSignal): Promise<Run> {
    const mark = this.markPrefix + this.started++;
    let streams: Streams;
    try {
      streams = new Streams(input);
    } catch (error) {
      throw new CannotTest(`cannot write the program's input into the temporary folder: ${systemReason(error)}`);
    }
    try {
      const child = this.launcher.start(mark, streams.descriptors, limits.ms);
      this.running.set(mark, child);
      const run = await this.watch(child, streams, limits, signal);
      if (NOT_STARTED.includes(run.exit)) await this.tryStarting(mark, run.errors);
      return run;
    } catch (error) {
      throw new CannotTest(`cannot start ${quote(this.command[0])}: ${whyNot(this.command[0], error)}`);
    } finally {
      this.running.delete(mark);
      streams.close();
    }
  }

  /** Reaches all the processes of the runs under way. */
  readonly signal = (signal: NodeJS.Signals): void => {
    for (const child of this.running.values()) signalGroup(child, signal);
    signalMarked((mark) => mark.startsWith(this.markPrefix), signal);
  };

  readonly close = (): void => {
    clearInterval(this.strayTimer);
    process.off("exit", this.close);
    this.signal("SIGKILL");
    this.running.clear();
  };

  private async watch(child: ChildProcess, streams: Streams, limits: RunLimits, signal: AbortSignal): Promise<Run> {
    const meter = new Meter(this.launcher.usesShell ? child.pid : undefined);
    const stop = (): void => signalGroup(child, "SIGKILL");
    let wasLate = false;
    const timer = setInterval(() => {
      streams.trimErrors();
      meter.read();
      wasLate ||= meter.ms > limits.ms || meter.idleMs > limits.idleMs;
      if (wasLate || streams.isOutputEndless) stop();
    }, WATCH_EVERY_MS);
    signal.addEventListener("abort", stop);
    try {
      const [status, killedBy] = (await once(child, "exit")) as [number | null, string | null];
      const { output, errors, isOutputEndless, report } = streams;
      const ending = endingIn(report);
      if (this.launcher.usesShell && !ending && status) throw new Error(NO_MORE_PROCESSES);
      const usage = meter.finish(ending?.cpuMs);
      // It may have ended by itself while this process was too busy to notice. Windows does not tell.
      const timedOut = ending ? usage.ms > limits.ms : wasLate && (status === null || process.platform === "win32");
      // Node has no name for a real-time signal, and gives the shell that one has ended the status 0.
      const exit = ending?.exit ?? killedBy ?? (this.launcher.usesShell ? "a signal" : (status ?? 0));
      return { ...usage, timedOut, isOutputEndless, exit, output, errors };
    } finally {
      clearInterval(timer);
      signal.removeEventListener("abort", stop);
      stop();
    }
  }

  /** Throws the system's error if the program cannot start. */
  private async tryStarting(mark: string, errors: string): Promise<void> {
    // Node would hand such a file to a shell, and so has no error for it.
    if (/^sh: .*Exec format error/.test(errors)) throw new Error("it is not a program for this machine");
    const child = this.launcher.startBare(mark);
    await once(child, "spawn");
    signalGroup(child, "SIGKILL");
  }

  private endStrays(): void {
    signalMarked((mark) => mark.startsWith(this.markPrefix) && !this.running.has(mark), "SIGKILL");
  }
}

export function whyNot(file: string, error: unknown, isWindows = process.platform === "win32"): string {
  const code = systemCode(error);
  if (file === "") return "its name is empty";
  if (isWindows && /\.(bat|cmd)$/i.test(file)) return "a .bat or .cmd file needs a shell; put cmd /c before it";
  if (code === "EAGAIN") return NO_MORE_PROCESSES;
  if (/\.(c|cc|cpp|cxx|cs|go|hs|java|kt|rs)$/i.test(file))
    return "it is source code; compile it first, and give the command that runs the result";
  if (code === "EACCES") return "permission denied; it must be an executable file, or follow its interpreter";
  if (code !== "ENOENT") return systemReason(error);
  if (/\s/.test(file) && !existsSync(file))
    return "no such program; give each word on its own, with no quotes around them all";
  if (isWindows) return "no such program; if it is a .bat or .cmd file, as npx is, put cmd /c before it";
  if (!existsSync(file)) return "no such program";
  return file.includes("/")
    ? "the interpreter on its first line is missing"
    : "it is not on PATH; put its interpreter before it, such as python3, or ./ if it is executable";
}
