import { isBuiltIn } from "./realms.js";
import { printable } from "./text.js";

/** Why an input or a plan was refused. docs/input.md explains each code. */
export type InputCode =
  | "EMPTY_INPUT"
  | "NOT_A_WHOLE_NUMBER"
  | "MIXED_SEPARATORS"
  | "TOO_FEW_NUMBERS"
  | "TOO_MANY_NUMBERS"
  | "OUT_OF_ORDER"
  | "OUT_OF_RANGE"
  | "REPEATED"
  | "OUTSIDE_JUDGE_BOUNDS"
  | "BINARY_INPUT"
  | "BAD_GZIP"
  | "UNREADABLE"
  | "BAD_MODEL"
  | "BAD_PLAN";

/** Which limit was reached. docs/input.md gives each limit. */
export type LimitCode =
  | "NUMBER_TOO_LARGE"
  | "RESULT_TOO_LARGE"
  | "TOKEN_TOO_LONG"
  | "TITLE_TOO_LONG"
  | "TOO_MANY_REGISTERS"
  | "TOO_MANY_CUSTOMERS"
  | "TOO_MANY_CARRIAGES"
  | "TOO_MANY_SPOTS"
  | "TOO_MANY_TAILS"
  | "PLAN_TOO_LONG"
  | "PROOF_TOO_LARGE"
  | "TIME_LIMIT"
  | "OUT_OF_MEMORY";

const BRAND = Symbol.for("makespan.error");

/**
 * Every error of the library. Its `code` is stable, and its message is for people.
 *
 * @example
 * const error = await solver.solve("hosonagai", "100 x").catch((error) => error);
 * console.log(error instanceof MakespanError, error.code, error.line); // true NOT_A_WHOLE_NUMBER 1
 */
export class MakespanError<Code extends string = string> extends Error {
  /** Which case of a batch was refused, counting from 1. */
  declare case?: number;
  /** The line of text at fault, counting from 1. */
  declare line?: number;
  /** The other problem, if the text that was refused reads as an input of that. */
  declare readsAs?: string;
  /** The end of the message, if that suggests an option of the command line. Cut it off if it would not help your users. */
  declare advice?: string;

  constructor(
    /** What went wrong, in a word that no later release will change. */
    readonly code: Code,
    message: string,
    line?: number,
  ) {
    super(message);
    // JavaScriptCore gives every error the line of the script that made it, as a field that no copy would take.
    delete this.line;
    if (line !== undefined) this.line = line;
  }

  /** @internal True of an error, and not of a class's prototype. */
  get [BRAND](): boolean {
    return "code" in this;
  }

  /** @internal Each entry of the package has its own copy of these classes, and must know the others' errors too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const error = value as Partial<MakespanError> | null | undefined;
    if (error?.[BRAND] && (this === MakespanError || this === ERROR_CLASSES[error.name ?? ""])) return true;
    return super[Symbol.hasInstance](value);
  }
}

/** The input, or a plan, is wrong or ambiguous. */
export class InputError extends MakespanError<InputCode> {
  override readonly name = "InputError";
}

/** The input may be right, but an exact answer is past a stated limit. */
export class LimitError extends MakespanError<LimitCode> {
  override readonly name = "LimitError";
  /** For a road that was too hard or took too long: no timetable takes less than this. */
  declare lowerBound?: number;
  /** For such a road: the time of the best timetable found. */
  declare upperBound?: number;
}

/** The call itself is wrong: an unknown problem, option or kind of source. */
export class UsageError extends MakespanError<"USAGE"> {
  override readonly name = "UsageError";

  constructor(message: string) {
    super("USAGE", message);
  }
}

/** The wasm engine was demanded and cannot run here. */
export class EngineError extends MakespanError<"WASM_UNAVAILABLE"> {
  override readonly name = "EngineError";

  constructor(message: string) {
    super("WASM_UNAVAILABLE", message);
  }
}

export const ERROR_CLASSES: Record<string, (new (...args: never) => MakespanError) | undefined> = {
  InputError,
  LimitError,
  UsageError,
  EngineError,
};

/** Carries what the caller's own source or callback threw out to the caller, so that nothing takes it for ours. */
export class CallersError extends Error {
  constructor(readonly thrown: unknown) {
    super();
  }
}

/** Calls one of the caller's callbacks, if it was given. */
export function callOut<Value>(callback: ((value: Value) => void) | undefined, value: Value): void {
  try {
    callback?.(value);
  } catch (error) {
    throw new CallersError(error);
  }
}

/** For work whose failure is expected, and needs no word. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const LARGEST_EXACT = `2^53 − 1 = ${Number.MAX_SAFE_INTEGER}`;

/** Returns a time, or refuses one that may have been rounded. `event` begins the sentence, as "the last payment comes" does. */
export function exactTime(time: number, event: string): number {
  if (time <= Number.MAX_SAFE_INTEGER) return time;
  throw new LimitError("RESULT_TOO_LARGE", `${event} after the limit for an exact time, ${LARGEST_EXACT}`);
}

const MISCOUNT_SYMPTOMS: readonly InputCode[] = [
  "OUT_OF_ORDER",
  "OUT_OF_RANGE",
  "TOO_FEW_NUMBERS",
  "TOO_MANY_NUMBERS",
  "OUTSIDE_JUDGE_BOUNDS",
  "REPEATED",
];

/** Whether a missing or an extra number earlier in the text could have caused this. */
export function isMiscount(error: unknown): error is InputError & { line: number } {
  return error instanceof InputError && error.line !== undefined && MISCOUNT_SYMPTOMS.includes(error.code);
}

export function advise<Refusal extends MakespanError>(error: Refusal, advice: string): Refusal {
  error.advice = advice;
  error.message += `; ${advice}`;
  return error;
}

/** "orders.txt:7: ", "line 7: ", "orders.txt: " or nothing. */
export function placePrefix(name: string | undefined, line: number | undefined): string {
  if (name === undefined) return line === undefined ? "" : `line ${line}: `;
  return `${printable(name)}${line === undefined ? "" : `:${line}`}: `;
}

/** Passes a reader's notes on to the caller, each with its place in `name`. */
export function notesOn(
  name: string | undefined,
  onNote?: (note: string) => void,
): (note: string, line: number) => void {
  return (note, line) => callOut(onNote, placePrefix(name, line) + note);
}

/** Puts the place in front of a refusal. Readers know only lines; the file and the case are the caller's. */
export function locate(error: unknown, name: string | undefined, caseNumber?: number): unknown {
  if (!(error instanceof InputError || error instanceof LimitError)) return error;
  const detail = error.message;
  if (caseNumber !== undefined) error.case = caseNumber;
  error.message = placePrefix(name, error.line) + (caseNumber === undefined ? "" : `case ${caseNumber}: `) + detail;
  error.stack = error.stack?.replace(detail, () => error.message);
  return error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error || isBuiltIn(error, "Error") ? (error as Error).message : String(error);
}
