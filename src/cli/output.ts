import { fstatSync, writeSync } from "node:fs";
import type { Deadline } from "../support/deadline.js";
import { systemCode, SystemFailure, systemReason } from "./system.js";

// Short enough that the pieces of the text are mostly gone before the collector has to move them.
const FLUSH_AT = 8192;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
// How long what is already worked out, and the last message, may wait for a reader once the time is up.
const GRACE_MS = 50;

let buffered = "";
let showsStatus = false;

/** Under a time limit, pipes are written through Node's streams, as nothing can stop a blocking write. */
let timed: { deadline: Deadline; streams: Map<number, NodeJS.WriteStream>; written: Promise<unknown> } | undefined;
let streamFailure: Error | undefined;

export function limitOutput(deadline: Deadline): void {
  timed = { deadline, streams: new Map(), written: Promise.resolve() };
  for (const descriptor of [STANDARD_OUTPUT, STANDARD_ERROR]) {
    const stats = fstatSync(descriptor);
    if (!stats.isFIFO() && !stats.isSocket()) continue;
    const stream = descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr;
    // A write's callback is told too.
    timed.streams.set(
      descriptor,
      stream.on("error", () => undefined),
    );
  }
}

function write(descriptor: number, bytes: Uint8Array): void {
  const stream = timed?.streams.get(descriptor);
  if (!timed || !stream) return writeAll(descriptor, bytes);
  const written = new Promise<void>((resolve) =>
    stream.write(bytes, (error) => {
      if (error && descriptor === STANDARD_OUTPUT) streamFailure ??= error;
      resolve();
    }),
  );
  timed.written = Promise.all([timed.written, written]).then(() => undefined);
}

/** Blocks until all is written, so that a slow reader holds the work back and nothing piles up in memory. */
function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writeError(text: string): void {
  try {
    write(STANDARD_ERROR, Buffer.from(text));
  } catch {
    // There is nowhere left to say so.
  }
}

export function clearStatus(): void {
  if (showsStatus) writeError("\r\x1b[K");
  showsStatus = false;
}

/** A line on a terminal that the next output replaces. */
export function showStatus(text: string): void {
  writeError(`\r${text}\x1b[K`);
  showsStatus = true;
}

function failToPrint(error: unknown): never {
  // The reader has all it wants.
  if (["EPIPE", "EOF", "ECONNRESET"].includes(systemCode(error))) process.exit(0);
  throw new SystemFailure(`cannot write the output: ${systemReason(error)}`);
}

export function printBytes(bytes: Uint8Array): void {
  try {
    write(STANDARD_OUTPUT, bytes);
  } catch (error) {
    failToPrint(error);
  }
}

export function flush(): void {
  if (buffered === "") return;
  const bytes = Buffer.from(buffered);
  buffered = "";
  clearStatus();
  printBytes(bytes);
}

/** Flushes, and waits until the reader has taken it all or the time is up. */
export async function drain(): Promise<void> {
  flush();
  await timed?.deadline.race(timed.written, GRACE_MS);
  if (streamFailure) failToPrint(streamFailure);
}

/** Returns false if the caller should `drain` before it prints more. */
export function print(text: string): boolean {
  buffered += text;
  return hasRoom();
}

export function hasRoom(): boolean {
  return buffered.length < FLUSH_AT;
}

export function printLines(lines: Iterable<string>): void {
  for (const line of lines) print(`${line}\n`);
}

export function warn(line: string): void {
  clearStatus();
  writeError(`${line}\n`);
}
