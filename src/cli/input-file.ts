import { closeSync, constants, fstatSync, openSync, readSync, statSync, type BigIntStats } from "node:fs";
import type { EngineName } from "../engine/choice.js";
import { InputError } from "../support/errors.js";
import { drain, flush, warn } from "./output.js";
import type { ScanRing } from "./scan-ring.js";
import { startScanThread } from "./scan-thread.js";
import { isTerminal, systemCode, systemReason } from "./system.js";

// Two of the scanner's windows, and small enough to stay in the processor's cache with them.
const READ_BYTES = 120 * 1024;
const STANDARD_INPUT = 0;

interface ReadingOptions {
  /** A blocking read is the fastest, but nothing can stop it. With this, a pipe is read by events. */
  mayTimeOut?: boolean;
  /** The engine with which another thread may scan a large file. */
  scanWith?: EngineName;
}

/** A file, or standard input for "-". It is opened when first read, so that the solver can say where a failure was. */
export class InputFile implements AsyncIterable<Uint8Array> {
  readonly name: string;
  /** Known for a regular file, once it is open. */
  size: number | undefined;

  constructor(
    private readonly path: string,
    private readonly options: ReadingOptions = {},
  ) {
    this.name = path === "-" ? "<stdin>" : path;
  }

  /** Undefined if it cannot be found, which reading it will report. */
  identity(): BigIntStats | undefined {
    try {
      return this.path === "-" ? fstatSync(STANDARD_INPUT, { bigint: true }) : statSync(this.path, { bigint: true });
    } catch {
      return undefined;
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    // Opening a named pipe waits for its writer, unless told not to.
    const flags = constants.O_RDONLY | (this.options.mayTimeOut ? (constants.O_NONBLOCK ?? 0) : 0);
    try {
      yield* this.read(this.path === "-" ? STANDARD_INPUT : openSync(this.path, flags));
    } catch (error) {
      if (systemCode(error) === "") throw error;
      throw new InputError("UNREADABLE", `cannot be read: ${systemReason(error)}`);
    }
  }

  private async *read(descriptor: number): AsyncGenerator<Uint8Array, void> {
    const stats = fstatSync(descriptor);
    if (stats.isFile()) this.size = stats.size;
    else if (descriptor === STANDARD_INPUT && (await isTerminal(descriptor))) {
      const keys = process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D";
      warn(`makespan: reading from the terminal. Paste the input and press ${keys}, or name a file.`);
    }
    const canStream = stats.isFIFO() || (descriptor === STANDARD_INPUT && !stats.isFile() && !stats.isDirectory());
    const { mayTimeOut, scanWith } = this.options;
    const ring = scanWith && this.size ? await startScanThread(descriptor, this.size, scanWith) : undefined;
    const ended = mayTimeOut && canStream ? false : yield* readBlocking(descriptor, ring);
    if (ended) return;
    for await (const chunk of await streamOf(descriptor, stats.isFIFO())) {
      yield chunk;
      await drain();
    }
  }
}

async function streamOf(descriptor: number, isPipe: boolean): Promise<AsyncIterable<Uint8Array>> {
  if (descriptor === STANDARD_INPUT) return process.stdin;
  if (isPipe) return new (await import("node:net")).Socket({ fd: descriptor, writable: false });
  return new (await import("node:tty")).ReadStream(descriptor);
}

/** Returns false if the descriptor turns out to be non-blocking and has nothing yet. */
function* readBlocking(descriptor: number, ring: ScanRing | undefined): Generator<Uint8Array, boolean> {
  const buffer = new Uint8Array(READ_BYTES);
  for (;;) {
    // Whoever writes the next case may be waiting for the last answer.
    flush();
    if (ring?.isReady) yield* ring.chunks();
    let length = 0;
    try {
      length = readSync(descriptor, buffer, 0, READ_BYTES, null);
    } catch (error) {
      if (systemCode(error) === "EAGAIN") return false;
      if (systemCode(error) !== "EOF") throw error;
    }
    if (length === 0) break;
    yield buffer.subarray(0, length);
  }
  if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  return true;
}
