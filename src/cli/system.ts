import { fstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../support/errors.js";
import { printable } from "../support/text.js";

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ERR_ACCESS_DENIED: "Node's permission model forbids it",
  ENOSPC: "the disk is full",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EADDRINUSE: "the port is in use",
};

/** The machine refused something that is not reading an input. */
export class SystemFailure extends Error {}

/** A test of the user's program cannot begin, or cannot be reported. That must not be taken for the program's failure. */
export class CannotTest extends Error {}

/** A file that the build puts beside the CLI. */
export function builtFile(name: string): string {
  return join(__dirname, name);
}

/** One that proc(5) or cgroups(7) documents. Empty on other systems, or if it may not be read. */
export function systemFile(path: string): string {
  try {
    return process.platform === "linux" ? readFileSync(path, "latin1") : "";
  } catch {
    return "";
  }
}

export function systemCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** Whether the system, or Node's permission model in front of it, has refused a call. */
export function isSystemError(error: unknown): boolean {
  return (
    (error as NodeJS.ErrnoException | undefined)?.syscall !== undefined || systemCode(error) === "ERR_ACCESS_DENIED"
  );
}

export function systemReason(error: unknown): string {
  return REASONS[systemCode(error)] ?? printable(messageOf(error));
}

/** Loads the terminal module only for a device, as it brings in the whole network stack. */
export async function isTerminal(descriptor: number): Promise<boolean> {
  if (process.platform !== "win32" && !fstatSync(descriptor).isCharacterDevice()) return false;
  return (await import("node:tty")).isatty(descriptor);
}
