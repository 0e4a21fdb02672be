import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Deadline } from "../support/deadline.js";
import { LimitError, UsageError } from "../support/errors.js";
import { printable } from "../support/text.js";
import type { InputFile } from "./input-file.js";
import { print, warn } from "./output.js";
import { systemCode, SystemFailure, systemReason } from "./system.js";

const { O_WRONLY, O_APPEND, O_NONBLOCK = 0, W_OK } = fs.constants;
const ANY_WRITE_PERMISSION = 0o222n;
const RETRY_MS = 2;

function isSame(a: fs.BigIntStats | undefined, b: fs.BigIntStats | undefined): boolean {
  return a !== undefined && b !== undefined && a.ino !== 0n && a.dev === b.dev && a.ino === b.ino;
}

/** Where a chain of links ends, though nothing may be there yet. */
function followLinks(path: string): string {
  const real = join(fs.realpathSync(dirname(path)), basename(path));
  const isLink = fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(real), fs.readlinkSync(real))) : real;
}

/** A file that an option names for output. Saving it loses nothing but that file's old content, and only on success. */
export class OutputFile {
  /** Refuses now what it can, so that no long solve is wasted. */
  constructor(
    option: string,
    private readonly path: string,
    inputs: readonly InputFile[],
    private readonly deadline: Deadline,
    inputsName = "the input",
  ) {
    try {
      const existing = this.stat();
      if (existing?.isFile() && inputs.some((input) => isSame(existing, input.identity()))) {
        throw new UsageError(`${option} names ${inputsName}, which it would overwrite`);
      }
      if (existing?.isDirectory() || path.endsWith("/")) throw Object.assign(new Error(), { code: "EISDIR" });
      // The superuser may write anything, but a read-only file is marked so for a reason.
      if (existing?.isFile() && !(existing.mode & ANY_WRITE_PERMISSION)) throw new Error("it is read-only");
      if (!existing) fs.accessSync(dirname(followLinks(path)), W_OK);
      else if (existing.isFile() && !this.isOpenAlready(existing)) fs.accessSync(path, W_OK);
    } catch (error) {
      throw this.failure(error);
    }
  }

  async save(content: string): Promise<void> {
    try {
      const existing = this.stat();
      if (isSame(existing, fs.fstatSync(1, { bigint: true }))) print(content);
      else if (isSame(existing, fs.fstatSync(2, { bigint: true }))) warn(content.trimEnd());
      else if (existing && (!existing.isFile() || this.namesDescriptor)) await this.append(Buffer.from(content));
      else this.replace(content, existing);
    } catch (error) {
      throw this.failure(error);
    }
  }

  private get namesDescriptor(): boolean {
    return /^\/(dev|proc\/\w+)\/fd\/\d+$/.test(resolve(this.path));
  }

  private isOpenAlready(existing: fs.BigIntStats): boolean {
    return [1, 2].some((descriptor) => isSame(existing, fs.fstatSync(descriptor, { bigint: true })));
  }

  private stat(): fs.BigIntStats | undefined {
    return fs.statSync(this.path, { bigint: true, throwIfNoEntry: false });
  }

  private failure(error: unknown): unknown {
    if (error instanceof UsageError || error instanceof LimitError) return error;
    return new SystemFailure(`cannot write ${printable(this.path)}: ${systemReason(error)}`);
  }

  /** For a pipe, a device, or a file that the shell has opened. */
  private async append(bytes: Uint8Array): Promise<void> {
    const descriptor = await this.whenReady(() => fs.openSync(this.path, O_WRONLY | O_APPEND | O_NONBLOCK));
    try {
      for (let at = 0; at < bytes.length;) at += await this.whenReady(() => fs.writeSync(descriptor, bytes, at));
    } finally {
      fs.closeSync(descriptor);
    }
  }

  /** Tries again while a pipe has no reader or no room, as a blocking call could not keep to the time limit. */
  private async whenReady(attempt: () => number): Promise<number> {
    for (;;) {
      try {
        return attempt();
      } catch (error) {
        const hasNoReader = systemCode(error) === "ENXIO" && this.stat()?.isFIFO();
        if (!hasNoReader && systemCode(error) !== "EAGAIN") throw error;
      }
      this.deadline.check();
      await new Promise((wake) => setTimeout(wake, RETRY_MS));
    }
  }

  /** In one step, by renaming a draft, unless that would change the file's owner or cut its other names off. */
  private replace(content: string, existing: fs.BigIntStats | undefined): void {
    const target = followLinks(this.path);
    const draft = join(dirname(target), `.makespan-${process.pid}-${Date.now()}.tmp`);
    try {
      fs.writeFileSync(draft, content, { flag: "wx" });
      const made = fs.statSync(draft, { bigint: true });
      if (existing && (existing.nlink > 1n || existing.uid !== made.uid || existing.gid !== made.gid)) {
        return fs.writeFileSync(target, content);
      }
      if (existing) fs.chmodSync(draft, Number(existing.mode));
      fs.renameSync(draft, target);
    } catch (error) {
      // The file may be writable where its folder is not, or be a mount of its own.
      if (!existing || !["EACCES", "EPERM", "EBUSY", "EROFS"].includes(systemCode(error))) throw error;
      fs.writeFileSync(target, content);
    } finally {
      if (fs.existsSync(draft)) fs.rmSync(draft);
    }
  }
}
