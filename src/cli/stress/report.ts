import { counted, grouped, printable, shorten } from "../../support/text.js";
import type { Failure } from "./tester.js";
import type { Shrunk } from "./shrink.js";
import { withoutSpace, type FailureKind } from "./verdict.js";

const SHOWN_INPUT_LINES = 25;
const SHOWN_PLAN_LINES = 30;
const SHOWN_PRINTED_LINES = 12;
const SHOWN_CHARACTERS = 160;
const JSON_CHARACTERS = 1000;

const SIGNAL_MEANINGS: Record<string, string | undefined> = {
  SIGSEGV: "a bad memory access or a stack overflow",
  SIGABRT: "an abort, as after a failed assert or an uncaught exception",
  SIGFPE: "a division by zero",
  SIGKILL: "perhaps for lack of memory",
};

export const CAVEATS: Record<Shrunk<unknown>["end"], string | undefined> = {
  smallest: undefined,
  "out-of-time": "shrinking ran out of time, so a smaller input may fail too",
  stopped: "shrinking was stopped, so a smaller input may fail too",
  "needs-size": "the input is not shrunk: the program is slow and not stuck, as it ends in time on a smaller one",
};

function headline({ kind, run: { exit } }: Failure<unknown>, seconds: number): string {
  const meaning = SIGNAL_MEANINGS[exit];
  const ending = typeof exit === "number" ? `exited with status ${exit}` : `was ended by ${exit}`;
  const words: Record<FailureKind, string> = {
    "wrong-answer": "Wrong answer.",
    crash: `Crash: the program ${ending}${meaning ? `, ${meaning}` : ""}.`,
    timeout: `Timeout: the program was still running after ${seconds} s.`,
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

/** Some languages give the reason for a crash first and some last, so both ends are shown. */
function errorLines({ run }: Failure<unknown>): string[] {
  const lines = linesOf(withoutSpace(run.errors)).filter((line) => line.trim() !== "");
  const half = SHOWN_PRINTED_LINES / 2;
  const shown = lines.length > 2 * half + 1 ? [...lines.slice(0, half), "…", ...lines.slice(-half)] : lines;
  return shown.length === 0 ? [] : ["", "Its standard error:", ...shown.map(indented)];
}

export interface FailureReport {
  failure: Failure<unknown>;
  /** The case that failed first, and its number. */
  name: string;
  runs: number;
  isShrunk: boolean;
  seconds: number;
  plan: Iterable<string>;
  savedAs: string | undefined;
  command: string;
}

export function failureInWords({
  failure,
  name,
  runs,
  isShrunk,
  seconds,
  plan,
  savedAs,
  command,
}: FailureReport): string[] {
  const input = linesOf(withoutSpace(failure.input));
  const wholeInput = input.length > SHOWN_INPUT_LINES ? " (to write all of it, add --save FILE before the --)" : "";
  return [
    headline(failure, seconds),
    `Found on run ${grouped(runs)}, the case ${name}${isShrunk ? ", and shrunk" : ""}.`,
    "",
    `Input${savedAs === undefined ? wholeInput : `, saved as ${printable(savedAs)}`}:`,
    ...opening(input, SHOWN_INPUT_LINES),
    "",
    `Expected: ${failure.expected}`,
    ...printedLines(failure),
    ...errorLines(failure),
    "",
    "An optimal plan:",
    ...opening([...plan], SHOWN_PLAN_LINES),
    "",
    "To repeat this run:",
    `  ${printable(command)}`,
  ];
}

export function asJson(runs: number, failure?: Failure<unknown>): string {
  const fields = failure && {
    kind: failure.kind,
    input: failure.input,
    expected: failure.expected,
    got: shorten(withoutSpace(failure.run.output), JSON_CHARACTERS),
  };
  // JSON leaves some control characters as they are, and this writes them as the escapes that JSON also reads.
  return printable(JSON.stringify({ runs, failure: fields ?? null }));
}
