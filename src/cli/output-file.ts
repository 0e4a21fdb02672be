import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Deadline } from "../support/deadline.js";
import { LimitError, UsageError } from "../support/errors.js";
import { printable } from "../support/text.js";
import type { InputFile } from "./input-file.js";
import { print, warn } from "./output.js";
import { systemCode, SystemFailure, systemReason } from "./system.js";

const { O_WRONLY, O_APPEND, O_NONBLOCK = 0, W_OK } = fs.constants;

/** What each option writes, and the name or the opening that shows a file to be of that kind. */
const KINDS = {
  "--svg": { kind: "an SVG file", name: /\.svg$/i, opening: /^\s*(<[?!][^>]*>\s*)*<svg\b/ },
  "--html": { kind: "an HTML file", name: /\.html?$/i, opening: /^\s*<(!doctype )?html\b/i },
  "--save": { kind: "an input", name: /\.in$/i, opening: /^\s*(\d+\s+){3}[\d\s]*$/ },
};

function isSame(a: fs.BigIntStats | undefined, b: fs.BigIntStats | undefined): boolean {
  return a !== undefined && b !== undefined && a.ino !== 0n && a.dev === b.dev && a.ino === b.ino;
}

function openingOf(path: string): string {
  const [descriptor, bytes] = [fs.openSync(path, "r"), Buffer.alloc(4096)];
  const length = fs.readSync(descriptor, bytes);
  fs.closeSync(descriptor);
  return bytes.toString("utf8", 0, length);
}

/** A file that an option names for output. Saving it loses nothing but an older output, and that only on success. */
export class OutputFile {
  private readonly write: (content: string) => unknown;

  /** Refuses now what it can, so that no long solve is wasted. */
  constructor(
    option: keyof typeof KINDS,
    private readonly path: string,
    inputs: readonly InputFile[],
    private readonly deadline = new Deadline(),
  ) {
    if (path === "-") throw new UsageError(`${option} needs a file's name, as standard output has the result`);
    try {
      this.write = this.writerFor(option, inputs);
    } catch (error) {
      throw this.failure(error);
    }
  }

  async save(content: string): Promise<void> {
    try {
      await this.write(content);
    } catch (error) {
      throw this.failure(error);
    }
  }

  private writerFor(option: keyof typeof KINDS, inputs: readonly InputFile[]): OutputFile["write"] {
    const { path } = this;
    const { kind, name, opening } = KINDS[option];
    const old = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    if (old?.isFile() && inputs.some((input) => isSame(old, input.identity())))
      throw new UsageError(`${option} names a file that the command reads, and would overwrite it`);
    if (old?.isDirectory() || path.endsWith("/")) throw Object.assign(new Error(), { code: "EISDIR" });
    if (isSame(old, fs.fstatSync(1, { bigint: true }))) return print;
    if (isSame(old, fs.fstatSync(2, { bigint: true }))) return (content) => warn(content.trimEnd());
    if (old && (!old.isFile() || path.startsWith("/dev/fd/"))) return (content) => this.append(content, old.isFIFO());
    const target = old ? fs.realpathSync(path) : path;
    if (old?.size && !name.test(target) && !opening.test(openingOf(path)))
      throw new UsageError(`${option} would overwrite ${printable(path)}, which is not ${kind}; name another file`);
    // The superuser may write anything, but a read-only file is marked so for a reason.
    if (old && !(old.mode & 0o222n)) throw new Error("it is read-only");
    for (const needed of old ? [target, dirname(target)] : [dirname(target)]) fs.accessSync(needed, W_OK);
    return (content) => replace(target, content, old);
  }

  private failure(error: unknown): unknown {
    if (error instanceof UsageError || error instanceof LimitError) return error;
    return new SystemFailure(`cannot write ${printable(this.path)}: ${systemReason(error)}`);
  }

  /** Tries again while a pipe has no reader or no room, as a blocking call could not keep to the time limit. */
  private async append(content: string, isPipe: boolean): Promise<void> {
    let descriptor: number | undefined;
    for (let rest = Buffer.from(content); rest.length > 0;) {
      try {
        descriptor ??= fs.openSync(this.path, O_WRONLY | O_APPEND | O_NONBLOCK);
        rest = rest.subarray(fs.writeSync(descriptor, rest));
      } catch (error) {
        if (systemCode(error) !== "EAGAIN" && !(isPipe && systemCode(error) === "ENXIO")) throw error;
        this.deadline.check();
        await sleep(2);
      }
    }
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** write-file-atomic will not do: when the disk fills, it takes the short write for a whole one, and renames that. */
function replace(target: string, content: string, old: fs.BigIntStats | undefined): void {
  const draft = join(dirname(target), `.makespan-${process.pid}-${Date.now()}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: "wx" });
    if (old) fs.chmodSync(draft, Number(old.mode));
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
