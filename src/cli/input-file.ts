import { closeSync, constants, fstatSync, openSync, readSync, statSync, type BigIntStats, type Stats } from "node:fs";
import type { ScanKernel } from "../kernels.js";
import { PendingBytes, RawBytes, type Bytes, type ScannedLines } from "../input/bytes/bytes.js";
import type { Dialect } from "../input/scan/dialect.js";
import { attempt, InputError, UsageError } from "../support/errors.js";
import { nextTurn } from "../support/event-loop.js";
import { waitFor, type Task } from "../support/task.js";
import { ZlibGunzip } from "./gunzip.js";
import { flushBeforeReading, warn } from "./output.js";
import { mayUseZlib } from "./resources.js";
import { isSystemError, isTerminal, systemCode, systemFile, systemReason } from "./system.js";
import { BlockScanners, type ReadingThreads } from "./threads/scan/block-scanners.js";

const STANDARD_INPUT = 0;

interface ReadingOptions {
  /** A blocking read of a pipe saves a quarter of the time, but nothing can stop it. With this, it is read by events. */
  mayTimeOut?: boolean;
  threading?: ReadingThreads;
}

/** The files that a command names, or standard input if it names none. */
export function inputFiles(paths: readonly string[], options?: ReadingOptions): InputFile[] {
  if (paths.indexOf("-") !== paths.lastIndexOf("-")) throw new UsageError("only one FILE can be standard input");
  return (paths.length > 0 ? paths : ["-"]).map((path) => new InputFile(path, options));
}

/** A file, or standard input for "-". It is opened when first read, so that the solver can say where a failure was. */
export class InputFile extends RawBytes {
  readonly name: string;
  private descriptor: number | undefined;
  /** As they were when it was opened. */
  private stats: Stats | undefined;
  /** Whether the file can be read at any place, and `bytesRead` is the next. */
  private isSeekable = false;
  private isClosed = false;
  private bytesChecked = 0;
  private scanners: BlockScanners | undefined;
  /** Other threads may be reading the descriptor until this resolves. */
  private scannersEnded: Promise<unknown> | undefined;
  private stream: AsyncIterator<Uint8Array> | undefined;
  /** The stream's next chunk, once that has been asked for ahead of time. */
  private coming: { chunk: Promise<IteratorResult<Uint8Array>>; isHere: boolean } | undefined;
  private readonly pending = new PendingBytes();

  constructor(
    readonly path: string,
    private readonly options: ReadingOptions = {},
  ) {
    super();
    this.name = path === "-" ? "<stdin>" : path;
  }

  /** Undefined if it cannot be found, which reading it will report. */
  identity(): BigIntStats | undefined {
    const { path } = this;
    return attempt(() =>
      path === "-" ? fstatSync(STANDARD_INPUT, { bigint: true }) : statSync(path, { bigint: true }),
    );
  }

  *read(room: Uint8Array): Task<number> {
    try {
      const descriptor = this.descriptor ?? (yield* this.open());
      yield* flushBeforeReading();
      // An inflater reads ahead, and by now the descriptor may be another file's.
      if (this.isClosed) return 0;
      const length =
        (this.stream ? undefined : this.readBlocking(descriptor, room)) ?? (yield* this.readStream(descriptor, room));
      this.bytesRead += length;
      if (length === 0) this.checkUnchanged(true);
      return length;
    } catch (error) {
      // The solver's own reasons for stopping come through here too.
      if (!isSystemError(error)) throw error;
      throw new InputError("UNREADABLE", `cannot be read: ${systemReason(error)}`);
    }
  }

  /** A file that is rewritten in place would give a mixture of its versions. */
  override checkUnchanged(isAtEnd = false): void {
    const { descriptor, stats, bytesRead } = this;
    if (descriptor === undefined || (bytesRead === this.bytesChecked && !isAtEnd) || !stats?.isFile()) return;
    this.bytesChecked = bytesRead;
    const { size, mtimeMs } = fstatSync(descriptor);
    if (size !== stats.size || mtimeMs !== stats.mtimeMs)
      throw new InputError("UNREADABLE", "it changed while it was read; try again once it has been written");
  }

  /** Only a stream can tell, so from now on a pipe is read as one. */
  *isReady(): Task<boolean> {
    if (this.pending.bytes.length > 0) return true;
    if (this.descriptor === undefined || !this.canStream) return false;
    if (!this.coming) {
      const coming = { chunk: (this.stream ?? (yield* this.beginStream(this.descriptor))).next(), isHere: false };
      const arrive = (): boolean => (coming.isHere = true);
      coming.chunk.then(arrive, arrive);
      this.coming = coming;
    }
    if (!this.coming.isHere) yield* waitFor(nextTurn());
    return this.coming.isHere;
  }

  readScanned(scanner: ScanKernel, dialect: Dialect): ScannedLines | undefined {
    const scan = this.scanners?.take(this.bytesRead, scanner, dialect);
    this.bytesRead += scan?.length ?? 0;
    return scan;
  }

  override gunzip(compressed: Bytes): Bytes | undefined {
    this.scanners?.stop();
    this.scanners = undefined;
    return mayUseZlib() ? new ZlibGunzip(compressed) : undefined;
  }

  close(): void {
    this.scanners?.stop();
    // A run may go on to many more files, and must not keep the threads' memory for each.
    this.scanners = undefined;
    const { descriptor, isClosed } = this;
    this.isClosed = true;
    if (!descriptor || isClosed || this.stream) return;
    if (this.scannersEnded) void this.scannersEnded.then(() => closeSync(descriptor));
    else closeSync(descriptor);
  }

  private get canStream(): boolean {
    const { stats, descriptor } = this;
    return Boolean(
      stats && (stats.isFIFO() || (descriptor === STANDARD_INPUT && !stats.isFile() && !stats.isDirectory())),
    );
  }

  private *open(): Task<number> {
    const { mayTimeOut, threading } = this.options;
    // Opening a named pipe waits for its writer, unless told not to.
    const flags = constants.O_RDONLY | (mayTimeOut ? (constants.O_NONBLOCK ?? 0) : 0);
    const descriptor = (this.descriptor = this.path === "-" ? STANDARD_INPUT : openSync(this.path, flags));
    const stats = (this.stats = fstatSync(descriptor));
    if (stats.isFile()) {
      this.totalBytes = stats.size;
      this.isSeekable = stats.size > 0 && isAtStart(descriptor, this.path);
      if (this.isSeekable && threading)
        this.scanners = yield* waitFor(BlockScanners.start(descriptor, stats.size, threading));
      this.scannersEnded = this.scanners?.ended;
    } else if (descriptor === STANDARD_INPUT && (yield* waitFor(isTerminal(descriptor)))) {
      const keys = process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D";
      warn(`makespan: reading from the terminal. Paste the input and press ${keys}, or name a file.`);
    }
    if (mayTimeOut && this.canStream) yield* this.beginStream(descriptor);
    return descriptor;
  }

  /** Undefined if the descriptor turns out to be non-blocking and has nothing yet. */
  private readBlocking(descriptor: number, room: Uint8Array): number | undefined {
    if (this.scanners) return this.scanners.readBlock(room, this.bytesRead);
    try {
      return readSync(descriptor, room, 0, room.length, this.isSeekable ? this.bytesRead : null);
    } catch (error) {
      if (systemCode(error) === "EAGAIN") return undefined;
      if (systemCode(error) !== "EOF") throw error;
      return 0;
    }
  }

  private *beginStream(descriptor: number): Task<AsyncIterator<Uint8Array>> {
    return (this.stream = (yield* waitFor(streamOf(descriptor, this.stats)))[Symbol.asyncIterator]());
  }

  private *readStream(descriptor: number, room: Uint8Array): Task<number> {
    const stream = this.stream ?? (yield* this.beginStream(descriptor));
    while (this.pending.bytes.length === 0) {
      const next = yield* waitFor(this.coming?.chunk ?? stream.next());
      this.coming = undefined;
      if (next.done) return 0;
      this.pending.bytes = next.value;
    }
    return this.pending.moveInto(room);
  }
}

/**
 * A file that the shell has opened may have been partly read. Only Linux says so, in a file that proc(5) documents.
 * Where that cannot be read, the input is read in order from wherever it stands, by one thread.
 */
function isAtStart(descriptor: number, path: string): boolean {
  if (path !== "-" && !path.startsWith("/dev/")) return true;
  return /^pos:\s*0$/m.test(systemFile(`/proc/self/fdinfo/${descriptor}`));
}

async function streamOf(descriptor: number, stats?: Stats): Promise<AsyncIterable<Uint8Array>> {
  if (descriptor === STANDARD_INPUT) return process.stdin;
  if (stats?.isFIFO()) return new (await import("node:net")).Socket({ fd: descriptor, writable: false });
  return new (await import("node:tty")).ReadStream(descriptor);
}
