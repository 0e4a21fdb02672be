// A blocking write is the default, as Node's streams add 3 ms to the start. They are used only where it will not do.
import { fstatSync, writeSync } from "node:fs";
import { Deadline } from "../support/deadline.js";
import { waitFor, type Task } from "../support/task.js";
import { isTerminal, systemCode, SystemFailure, systemReason } from "./system.js";

// Short enough that the pieces of the text are mostly gone before the collector has to move them.
const FLUSH_AT = 8192;
const [STANDARD_OUTPUT, STANDARD_ERROR] = [1, 2];
// How long what is already worked out, and the last message, may wait for a reader once the time is up.
const GRACE_MS = 50;

const streams = new Map<number, NodeJS.WriteStream>();
const unfinishedWrites = new Set<Promise<unknown>>();
let buffered = "";
let showsStatus = false;
let outputDeadline = new Deadline();
let failure: unknown;
/** The refusal that came when the reader was first too slow. It is the one that the run ends with. */
let stall: Error | undefined;

function useStream(descriptor: number): void {
  const stream = descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr;
  // A write's callback is told of an error too.
  if (!streams.has(descriptor))
    streams.set(
      descriptor,
      stream.on("error", () => undefined),
    );
}

/** A Windows console shows the bytes of UTF-8 in its own code page, unless Node's stream converts them. */
export async function prepareOutput(): Promise<void> {
  for (const descriptor of [STANDARD_OUTPUT, STANDARD_ERROR]) if (await isTerminal(descriptor)) useStream(descriptor);
}

/** Nothing can stop a blocking write. Node's streams write to a pipe without blocking, except on Windows. */
export function limitOutput(deadline: Deadline): void {
  outputDeadline = deadline;
  for (const descriptor of [STANDARD_OUTPUT, STANDARD_ERROR])
    if (!fstatSync(descriptor).isFile()) useStream(descriptor);
}

/** A failure to write to standard error has nowhere to be told. */
function write(descriptor: number, bytes: Uint8Array): void {
  const note = (error: unknown): unknown => descriptor === STANDARD_OUTPUT && (failure ??= error);
  try {
    while (!streams.has(descriptor) && bytes.length > 0) bytes = bytes.subarray(writeSync(descriptor, bytes));
  } catch (error) {
    // Another process that shares the pipe may have made it non-blocking.
    if (systemCode(error) === "EAGAIN") useStream(descriptor);
    else note(error);
  }
  const stream = streams.get(descriptor);
  if (!stream) return;
  const written = new Promise((resolve) => stream.write(bytes, resolve)).then(note);
  unfinishedWrites.add(written);
  void written.then(() => unfinishedWrites.delete(written));
}

function checkWritten(): void {
  const error = failure;
  failure = undefined;
  // The reader has all it wants. The status is 0, unless an earlier file has set `exitCode`.
  if (["EPIPE", "EOF", "ECONNRESET"].includes(systemCode(error))) process.exit();
  if (error) throw new SystemFailure(`cannot write the output: ${systemReason(error)}`);
}

/** A line on a terminal that the next output replaces. An empty one clears it. */
export function showStatus(text: string): void {
  if (text || showsStatus) write(STANDARD_ERROR, Buffer.from(`\r${text}\x1b[K`));
  showsStatus = text !== "";
}

export function printBytes(bytes: Uint8Array): void {
  showStatus("");
  write(STANDARD_OUTPUT, bytes);
  checkWritten();
}

export function flush(): void {
  const text = buffered;
  buffered = "";
  if (text) printBytes(Buffer.from(text));
}

/** Flushes, and waits until the reader has taken it all or the time is up. */
export async function drain(): Promise<void> {
  flush();
  const stalled = (error: Error): Promise<never> => Promise.reject((stall ??= error));
  if (unfinishedWrites.size > 0) await outputDeadline.race(Promise.all(unfinishedWrites), GRACE_MS).catch(stalled);
  checkWritten();
}

/** Whoever writes the next case may be waiting for the last answer. */
export function* flushBeforeReading(): Task<void> {
  flush();
  if (unfinishedWrites.size > 0) yield* waitFor(drain());
}

/** Returns false if the caller should `drain` before it prints more. */
export function print(text: string): boolean {
  buffered += text;
  return hasRoom();
}

export const hasRoom = (): boolean => buffered.length < FLUSH_AT;

export function printLines(lines: Iterable<string>): void {
  for (const line of lines) print(`${line}\n`);
}

export function warn(line: string): void {
  showStatus("");
  write(STANDARD_ERROR, Buffer.from(`${line}\n`));
}
