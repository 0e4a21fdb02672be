import { counted, grouped, printable, shorten } from "../../support/text.js";
import { errorLines } from "./error-lines.js";
import { STACK_KIB } from "./launcher.js";
import type { Passes } from "./passes.js";
import { varies } from "./reruns.js";
import type { Failure } from "./tester.js";
import type { Shrunk } from "./shrink.js";
import { withoutSpace, type FailureKind, type Usage } from "./verdict.js";

const SHOWN_INPUT_LINES = 25;
const SHOWN_PLAN_LINES = 30;
const SHOWN_PRINTED_LINES = 12;
const SHOWN_CHARACTERS = 160;
const JSON_CHARACTERS = 1000;

/** By the name of a signal, or by the status that Windows gives a program which it has ended. */
const CRASH_MEANINGS: Record<string, string | undefined> = {
  SIGSEGV: "a bad memory access or a stack overflow",
  SIGABRT: "an abort, as after a failed assert or an uncaught exception",
  SIGFPE: "a division by zero",
  SIGKILL: "perhaps for lack of memory, or by a limit of the system",
  SIGBUS: "a bad memory access",
  SIGILL: "an illegal instruction, as at the end of a function that should return a value",
  "0xC0000005": "a bad memory access",
  "0xC000001D": "an illegal instruction, as at the end of a function that should return a value",
  "0xC0000094": "a division by zero",
  "0xC00000FD": "a stack overflow",
  "0xC0000135": "a missing DLL",
  "0xC0000374": "a damaged heap, as after a write out of bounds",
  "0xC0000409": "an abort, as after a failed assert or an uncaught exception",
  "0xE06D7363": "an uncaught C++ exception",
};

export const CAVEATS: Record<Shrunk<unknown>["end"], string | undefined> = {
  smallest: undefined,
  "out-of-time": "shrinking ran out of time, so a smaller input may fail too",
  stopped: "shrinking was stopped, so a smaller input may fail too",
  "needs-size": "the input is not shrunk: the program is slow and not stuck, as it ends in time on a smaller one",
};

export function crashInWords(exit: number | string): string {
  // Windows' documents give its own statuses, which have the top bit set, in hexadecimal.
  const name = typeof exit === "number" && (exit | 0) < 0 ? `0x${(exit >>> 0).toString(16).toUpperCase()}` : exit;
  const meaning = CRASH_MEANINGS[name];
  return `${typeof exit === "number" ? "exited with status" : "was ended by"} ${name}${meaning ? `, ${meaning}` : ""}`;
}

function timeOf({ ms, isCpuTime }: Usage): string {
  return `${(ms / 1000).toFixed(2)} s ${isCpuTime ? "of CPU time" : "by the clock"}`;
}

function timeoutInWords({ ms, idleMs, isCpuTime }: Usage, seconds: number): string {
  if (!isCpuTime) return `was still running after ${seconds} s`;
  if (ms > 1000 * seconds) return `used more than ${seconds} s of CPU time`;
  return `was still running after ${Math.floor(idleMs / 100) / 10} s of sleeping or waiting`;
}

function headline({ kind, run }: Failure<unknown>, seconds: number): string {
  const words: Record<FailureKind, string> = {
    "wrong-answer": "Wrong answer.",
    crash: `Crash: the program ${crashInWords(run.exit)}.`,
    timeout: `Timeout: the program ${timeoutInWords(run, seconds)}.`,
    "no-output": "No output: the program ended without printing an answer.",
    "not-one-number": "Not one number: the program must print one whole number, and nothing else.",
    "endless-output": "Endless output: the program printed over 64 KiB, and was stopped.",
  };
  return words[kind];
}

function indented(line: string): string {
  return line && `  ${printable(shorten(line.replaceAll("\t", "  "), SHOWN_CHARACTERS))}`;
}

function opening(lines: readonly string[], most: number): string[] {
  const rest = lines.length > most ? [`… and ${counted(lines.length - most, "more line")}`] : [];
  return [...lines.slice(0, most), ...rest].map(indented);
}

function linesOf(text: string): string[] {
  return text === "" ? [] : text.split(/\r?\n/);
}

function printedLines({ kind, run }: Failure<unknown>): string[] {
  const lines = linesOf(withoutSpace(run.output));
  if (lines.length <= 1) return [`Got:    ${indented(lines[0] ?? "nothing")}`];
  if (kind !== "endless-output") return ["Got:", ...opening(lines, SHOWN_PRINTED_LINES)];
  return ["Got:", ...[...lines.slice(0, 3), "…"].map(indented)];
}

function standardError({ run }: Failure<unknown>): string[] {
  const lines = errorLines(run.errors);
  return lines.length === 0 ? [] : ["", "Its standard error:", ...lines];
}

function variation({ failure, reruns }: Shrunk<unknown>): string[] {
  if (!varies(failure, reruns)) return [];
  const passes = reruns.count - reruns.failures.length;
  const outcome = passes > 0 ? `passed ${counted(passes, "time")}` : "failed in more than one way";
  const again = `in ${counted(reruns.count, "more run")} on this input, it ${outcome}.`;
  if (failure.kind === "timeout") return [`The program's time varies: ${again}`];
  return [
    `The program's answer varies: ${again}`,
    "Look for a variable with no initial value, an index out of bounds, random numbers, or a race between threads.",
  ];
}

export interface FailureReport {
  shrunk: Shrunk<unknown>;
  /** The number of the case that failed first. */
  runs: number;
  isShrunk: boolean;
  seconds: number;
  /** If the program's answer is too low, the proof of that. Otherwise an optimal plan. */
  explanation: { proof: string[] } | { plan: Iterable<string> };
  savedAs: string | undefined;
  command: string;
}

export function failureInWords({
  shrunk,
  runs,
  isShrunk,
  seconds,
  explanation,
  savedAs,
  command,
}: FailureReport): string[] {
  const { failure } = shrunk;
  const input = linesOf(withoutSpace(failure.input));
  const wholeInput = input.length > SHOWN_INPUT_LINES ? " (to write all of it, add --save FILE before the --)" : "";
  return [
    headline(failure, seconds),
    `Found on run ${grouped(runs)}, the case ${failure.name}${isShrunk ? ", and shrunk" : ""}.`,
    ...variation(shrunk),
    "",
    `Input${savedAs === undefined ? wholeInput : `, saved as ${printable(savedAs)}`}:`,
    ...opening(input, SHOWN_INPUT_LINES),
    "",
    `Expected: ${failure.expected}`,
    ...printedLines(failure),
    ...standardError(failure),
    "",
    ...("proof" in explanation
      ? ["Why nothing is faster:", ...explanation.proof.map((line) => line && `  ${line}`)]
      : ["An optimal plan:", ...opening([...explanation.plan], SHOWN_PLAN_LINES)]),
    "",
    "To repeat this run:",
    `  ${printable(command)}`,
  ];
}

/** How near the limits a program came that has passed. */
export function marginsInWords({ slowest, mostMemory }: Passes, seconds: number): string[] {
  const lines = [];
  if (slowest) lines.push(`Slowest: ${timeOf(slowest.run)}, on the case ${slowest.name}. The limit is ${seconds} s.`);
  if (mostMemory) {
    const mebibytes = Math.floor((10 * mostMemory.run.memoryBytes) / 2 ** 20) / 10;
    lines.push(`Most memory: at least ${mebibytes} MiB, on the case ${mostMemory.name}.`);
  }
  return lines;
}

export function memoryNote({ mostMemory }: Passes, mebibytes: number): string | undefined {
  if (!mostMemory || mostMemory.run.memoryBytes <= mebibytes * 2 ** 20) return undefined;
  return `on the case ${mostMemory.name}, the program held more than the statement's memory limit of ${mebibytes} MiB`;
}

/** For a crash that a stack as large as usual might have prevented. */
export function smallStackNote({ run }: Failure<unknown>, stackKiB = Infinity): string | undefined {
  if (run.exit !== "SIGSEGV" || stackKiB >= STACK_KIB) return undefined;
  return `the system's limits left the program a stack of only ${Math.round(stackKiB / 1024)} MiB; see ulimit -H -a`;
}

export function errorsOfAPass({ withErrors }: Passes): string | undefined {
  if (!withErrors) return undefined;
  const opening = `the program wrote to standard error on the case ${withErrors.name}, which it passed:`;
  return [opening, ...errorLines(withErrors.run.errors)].join("\n");
}

export function passAsJson(runs: number, { slowest, mostMemory }: Passes): string {
  return JSON.stringify({
    runs,
    failure: null,
    slowest: slowest
      ? { case: slowest.name, seconds: Math.round(slowest.run.ms) / 1000, isCpuTime: slowest.run.isCpuTime }
      : null,
    memory: mostMemory ? { case: mostMemory.name, bytes: mostMemory.run.memoryBytes } : null,
  });
}

export function failureAsJson(runs: number, { failure, reruns }: Shrunk<unknown>): string {
  const { kind, input, expected, run } = failure;
  const got = shorten(withoutSpace(run.output), JSON_CHARACTERS);
  // JSON leaves some control characters as they are, and this writes them as the escapes that JSON also reads.
  return printable(JSON.stringify({ runs, failure: { kind, input, expected, got, varies: varies(failure, reruns) } }));
}
