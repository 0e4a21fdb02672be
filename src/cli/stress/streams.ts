import { closeSync, fstatSync, ftruncateSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MOST_OUTPUT_BYTES = 2 ** 16;
const KEPT_ERROR_BYTES = 4096;

/** A file with no name, which is gone once it is closed, however the process ends. */
function openNameless(flags: string): number {
  const path = join(tmpdir(), `makespan-${crypto.randomUUID()}`);
  const descriptor = openSync(path, flags, 0o600);
  unlinkSync(path);
  return descriptor;
}

function readText(descriptor: number, from: number, most: number): string {
  const bytes = Buffer.alloc(most);
  return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, most, from));
}

/**
 * One run's standard streams. They are files, as a judge's are. Node's pipes are sockets, on which a program that opens
 * /dev/stdin or maps its input would fail.
 */
export class Streams {
  readonly descriptors = [openNameless("wx+"), openNameless("ax+"), openNameless("ax+")];

  constructor(input: string) {
    const bytes = Buffer.from(input);
    // Writing by position leaves the file's own position at its start.
    for (let at = 0; at < bytes.length;) at += writeSync(this.descriptors[0], bytes, at, bytes.length - at, at);
  }

  get isOutputEndless(): boolean {
    return fstatSync(this.descriptors[1]).size > MOST_OUTPUT_BYTES;
  }

  get output(): string {
    return readText(this.descriptors[1], 0, Math.min(fstatSync(this.descriptors[1]).size, MOST_OUTPUT_BYTES));
  }

  /** The end of standard error, where a crash leaves its reason. */
  get errors(): string {
    const { size } = fstatSync(this.descriptors[2]);
    return readText(this.descriptors[2], Math.max(0, size - KEPT_ERROR_BYTES), KEPT_ERROR_BYTES);
  }

  /** A judge ignores standard error, so any amount is allowed, but it must not fill the disk. */
  trimErrors(): void {
    if (fstatSync(this.descriptors[2]).size > 2 ** 20) ftruncateSync(this.descriptors[2]);
  }

  close(): void {
    for (const descriptor of this.descriptors) closeSync(descriptor);
  }
}
