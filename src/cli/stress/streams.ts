import { closeSync, fstatSync, ftruncateSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MOST_OUTPUT_BYTES = 2 ** 16;
// So much is kept of each end of standard error. Java's longest trace fits, with the cause on its first line.
const KEPT_ERROR_BYTES = 2 ** 17;
const MOST_ERROR_FILE_BYTES = 2 ** 25;

/** A file with no name, which is gone once it is closed, however the process ends. It is opened once for each of `flags`. */
function openNameless(...flags: string[]): number[] {
  const path = join(tmpdir(), `makespan-${crypto.randomUUID()}`);
  const descriptors = flags.map((each) => openSync(path, each, 0o600));
  unlinkSync(path);
  return descriptors;
}

function sizeOf(descriptor: number): number {
  return fstatSync(descriptor).size;
}

function readBytes(descriptor: number, from: number, most: number): Buffer {
  const bytes = Buffer.alloc(Math.max(0, Math.min(most, sizeOf(descriptor) - from)));
  return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, from));
}

/**
 * One run's standard streams, and a file for the report of the shell that runs it. They are files, as a judge's are.
 * Node's pipes are sockets, on which a program that opens /dev/stdin or maps its input would fail.
 */
export class Streams {
  readonly descriptors: Record<"input" | "output" | "errors" | "report", number>;
  /** Windows cannot shorten a file through a descriptor that appends. */
  private readonly errorsToTrim: number;
  /** The two ends of what has been trimmed from standard error. */
  private trimmed: { start: Buffer; end: Buffer } | undefined;

  constructor(text: string) {
    const [input, output, report] = ["wx+", "ax+", "ax+"].flatMap((flags) => openNameless(flags));
    const [errors, errorsToTrim] = openNameless("ax+", "r+");
    this.descriptors = { input, output, errors, report };
    this.errorsToTrim = errorsToTrim;
    const bytes = Buffer.from(text);
    // Writing by position leaves the file's own position at its start.
    for (let at = 0; at < bytes.length;) at += writeSync(input, bytes, at, bytes.length - at, at);
  }

  get isOutputEndless(): boolean {
    return sizeOf(this.descriptors.output) > MOST_OUTPUT_BYTES;
  }

  get output(): string {
    return readBytes(this.descriptors.output, 0, MOST_OUTPUT_BYTES).toString();
  }

  get report(): string {
    return readBytes(this.descriptors.report, 0, MOST_OUTPUT_BYTES).toString();
  }

  /** All of standard error, or its start and its end with … between them. */
  get errors(): string {
    const { errors } = this.descriptors;
    if (!this.trimmed && sizeOf(errors) <= 2 * KEPT_ERROR_BYTES) return readBytes(errors, 0, Infinity).toString();
    const { start, end } = this.endsOfErrors();
    return `${start.toString()}…${end.toString()}`;
  }

  /** A judge ignores standard error, so any amount is allowed, but it must not fill the disk. */
  trimErrors(): void {
    if (sizeOf(this.errorsToTrim) <= MOST_ERROR_FILE_BYTES) return;
    this.trimmed = this.endsOfErrors();
    ftruncateSync(this.errorsToTrim);
  }

  close(): void {
    for (const descriptor of [...Object.values(this.descriptors), this.errorsToTrim]) closeSync(descriptor);
  }

  private endsOfErrors(): { start: Buffer; end: Buffer } {
    const { errors } = this.descriptors;
    const start = this.trimmed?.start ?? readBytes(errors, 0, KEPT_ERROR_BYTES);
    const latest = readBytes(errors, Math.max(0, sizeOf(errors) - KEPT_ERROR_BYTES), 2 * KEPT_ERROR_BYTES);
    const earlier = latest.length < KEPT_ERROR_BYTES ? this.trimmed?.end : undefined;
    return { start, end: earlier ? Buffer.concat([earlier, latest]) : latest };
  }
}
