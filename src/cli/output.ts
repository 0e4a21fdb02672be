import { fstatSync, writeSync } from "node:fs";
import { Deadline } from "../support/deadline.js";
import { waitFor, type Task } from "../support/task.js";
import { isTerminal, systemCode, SystemFailure, systemReason } from "./system.js";

// Short enough that the pieces of the text are mostly gone before the collector has to move them.
const FLUSH_AT = 8192;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
// How long what is already worked out, and the last message, may wait for a reader once the time is up.
const GRACE_MS = 50;

let buffered = "";
let showsStatus = false;

/** The descriptors that are written through Node's streams, and not directly. Such a write may end later. */
const streams = new Map<number, NodeJS.WriteStream>();
let written: Promise<unknown> = Promise.resolve();
let unfinishedWrites = 0;
let streamFailure: Error | undefined;
/** The refusal that came when the reader was first too slow. It is the one that the run ends with. */
let stall: Error | undefined;
let outputDeadline = new Deadline();

function useStream(descriptor: number): void {
  if (streams.has(descriptor)) return;
  const stream = descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr;
  // A write's callback is told too.
  stream.on("error", () => undefined);
  streams.set(descriptor, stream);
}

/** A Windows console shows the bytes of UTF-8 in its own code page, unless Node's stream converts them. */
export async function prepareOutput(): Promise<void> {
  for (const descriptor of [STANDARD_OUTPUT, STANDARD_ERROR]) if (await isTerminal(descriptor)) useStream(descriptor);
}

/** Nothing can stop a blocking write. Node's streams write to a pipe without blocking, except on Windows. */
export function limitOutput(deadline: Deadline): void {
  outputDeadline = deadline;
  for (const descriptor of [STANDARD_OUTPUT, STANDARD_ERROR]) {
    const stats = fstatSync(descriptor);
    if (stats.isFIFO() || stats.isSocket()) useStream(descriptor);
  }
}

function write(descriptor: number, bytes: Uint8Array): void {
  const stream = streams.get(descriptor);
  if (!stream) return writeAll(descriptor, bytes);
  unfinishedWrites++;
  const ended = new Promise<void>((resolve) =>
    stream.write(bytes, (error) => {
      if (error && descriptor === STANDARD_OUTPUT) streamFailure ??= error;
      unfinishedWrites--;
      resolve();
    }),
  );
  written = Promise.all([written, ended]).then(() => undefined);
}

/** Blocks until all is written, so that a slow reader holds the work back and nothing piles up in memory. */
function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      // Another process that shares the pipe may have made it non-blocking.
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
  // The reader has all it wants. The status is 0, unless an earlier file has set `exitCode`.
  if (["EPIPE", "EOF", "ECONNRESET"].includes(systemCode(error))) process.exit();
  throw new SystemFailure(`cannot write the output: ${systemReason(error)}`);
}

export function printBytes(bytes: Uint8Array): void {
  clearStatus();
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
  printBytes(bytes);
}

/** Whether some of what was flushed still needs the event loop to get out. */
function isWriting(): boolean {
  return unfinishedWrites > 0;
}

/** Flushes, and waits until the reader has taken it all or the time is up. */
export async function drain(): Promise<void> {
  flush();
  await outputDeadline.race(written, GRACE_MS).catch((error: Error) => {
    throw (stall ??= error);
  });
  if (streamFailure) failToPrint(streamFailure);
}

/** Whoever writes the next case may be waiting for the last answer. */
export function* flushBeforeReading(): Task<void> {
  flush();
  if (isWriting()) yield* waitFor(drain());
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
