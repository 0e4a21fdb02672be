import { realpathSync, renameSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { printable } from "../support/text.js";
import { systemCode, SystemFailure, systemReason } from "./system.js";

const FLUSH_AT = 65536;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

let buffered = "";
let showsStatus = false;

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
    writeAll(STANDARD_ERROR, Buffer.from(text));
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

export function printBytes(bytes: Uint8Array): void {
  try {
    writeAll(STANDARD_OUTPUT, bytes);
  } catch (error) {
    // The reader has all it wants.
    if (["EPIPE", "EOF", "ECONNRESET"].includes(systemCode(error))) process.exit(0);
    throw new SystemFailure(`cannot write the output: ${systemReason(error)}`);
  }
}

export function flush(): void {
  if (buffered === "") return;
  const bytes = Buffer.from(buffered);
  buffered = "";
  clearStatus();
  printBytes(bytes);
}

export function print(text: string): void {
  buffered += text;
  if (buffered.length >= FLUSH_AT) flush();
}

export function printLines(lines: Iterable<string>): void {
  for (const line of lines) print(`${line}\n`);
}

export function warn(line: string): void {
  clearStatus();
  writeError(`${line}\n`);
}

/** Replaces a file in one step, so that a failure leaves the old one whole. */
export function saveFile(path: string, content: string): void {
  let draft: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    draft = `${target}.${process.pid}.tmp`;
    writeFileSync(draft, content, { mode: existing?.mode });
    renameSync(draft, target);
  } catch (error) {
    if (draft && statSync(draft, { throwIfNoEntry: false })) rmSync(draft);
    throw new SystemFailure(`cannot write ${printable(path)}: ${systemReason(error)}`);
  }
}
