import { fstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { attempt, messageOf } from "../support/errors.js";
import { printable } from "../support/text.js";

// Where the system's own words would puzzle, or it has none.
const REASONS: Record<string, string | undefined> = {
  EISDIR: "it is a folder, not a file",
  ERR_ACCESS_DENIED: "Node's permission model forbids it",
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
  return (process.platform === "linux" && attempt(() => readFileSync(path, "latin1"))) || "";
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
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return REASONS[systemCode(error)] ?? getSystemErrorMap().get(errno)?.[1] ?? printable(messageOf(error));
}

/** Loads the terminal module only for a device, as it brings in the whole network stack. */
export async function isTerminal(descriptor: number): Promise<boolean> {
  if (process.platform !== "win32" && !fstatSync(descriptor).isCharacterDevice()) return false;
  return (await import("node:tty")).isatty(descriptor);
}
