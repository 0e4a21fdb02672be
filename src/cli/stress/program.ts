import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { quote } from "../../support/text.js";
import { systemCode, systemReason, CannotStart } from "../system.js";
import { killGroup, killStrays, MARK_NAME, type Processes } from "./descendants.js";
import { Streams } from "./streams.js";
import type { Run } from "./verdict.js";

const WATCH_EVERY_MS = 10;
const STRAYS_EVERY_MS = 250;

/** The user's program. No process that it starts is left once it is closed, or once this process exits. */
export class Program {
  private readonly markPrefix = `${crypto.randomUUID()}/`;
  /** The runs under way, by their marks. */
  private readonly running = new Map<string, ChildProcess>();
  private started = 0;
  private readonly strayTimer = setInterval(() => this.endStrays(), STRAYS_EVERY_MS);

  /** `processes` is Node's module, which the caller loads, as importing it here would slow every command's start. */
  constructor(
    private readonly command: readonly string[],
    private readonly processes: Processes,
  ) {
    process.on("exit", this.close);
  }

  /** The signal ends the run, whose result then means nothing. */
  async run(input: string, limitMs: number, signal: AbortSignal): Promise<Run> {
    const mark = this.markPrefix + this.started++;
    let streams: Streams;
    try {
      streams = new Streams(input);
    } catch (error) {
      throw new CannotStart(`cannot write the program's input into the temporary folder: ${systemReason(error)}`);
    }
    try {
      const child = this.start(mark, streams);
      return await watch(child, streams, limitMs, signal, () => killGroup(child, this.processes));
    } catch (error) {
      throw new CannotStart(`cannot start ${quote(this.command[0])}: ${whyNot(this.command[0], error)}`);
    } finally {
      this.running.delete(mark);
      streams.close();
    }
  }

  readonly close = (): void => {
    clearInterval(this.strayTimer);
    process.off("exit", this.close);
    for (const child of this.running.values()) killGroup(child, this.processes);
    this.running.clear();
    this.endStrays();
  };

  private start(mark: string, streams: Streams): ChildProcess {
    const [file, ...args] = this.command;
    const env = { ...process.env, [MARK_NAME]: mark };
    // It leads a process group of its own, which one signal can end. On Windows this option would open a console.
    const detached = process.platform !== "win32";
    const child = this.processes.spawn(file, args, { stdio: streams.descriptors, env, detached, windowsHide: true });
    this.running.set(mark, child);
    return child;
  }

  private endStrays(): void {
    killStrays((mark) => mark.startsWith(this.markPrefix) && !this.running.has(mark));
  }
}

async function watch(
  child: ChildProcess,
  streams: Streams,
  limitMs: number,
  signal: AbortSignal,
  stop: () => void,
): Promise<Run> {
  const began = performance.now();
  let timedOut = false;
  const timer = setInterval(() => {
    streams.trimErrors();
    timedOut ||= performance.now() - began > limitMs;
    if (timedOut || streams.isOutputEndless) stop();
  }, WATCH_EVERY_MS);
  signal.addEventListener("abort", stop);
  try {
    const [status, killedBy] = (await once(child, "exit")) as [number | null, string | null];
    const { output, errors, isOutputEndless } = streams;
    // It may have ended by itself while this process was too busy to notice.
    timedOut &&= status === null || process.platform === "win32";
    return { ms: performance.now() - began, timedOut, isOutputEndless, exit: status ?? killedBy ?? 0, output, errors };
  } finally {
    clearInterval(timer);
    signal.removeEventListener("abort", stop);
    stop();
  }
}

function whyNot(file: string, error: unknown): string {
  if (file === "") return "its name is empty";
  if (systemCode(error) === "EACCES")
    return "permission denied; it must be an executable file, or follow its interpreter";
  if (systemCode(error) !== "ENOENT") return systemReason(error);
  if (existsSync(file))
    return /[\\/]/.test(file) ? "the interpreter on its first line is missing" : "it is not on PATH; put ./ before it";
  return /\s/.test(file) ? "no such program; there is no shell, so give each word on its own" : "no such program";
}
