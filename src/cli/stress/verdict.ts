export interface RunLimits {
  ms: number;
  idleMs: number;
}

export interface Usage {
  /** The time that the program is judged by: CPU time where the system tells it, or else the clock's. */
  ms: number;
  isCpuTime: boolean;
  /** How long it was not seen to use a core, or to wait for one. */
  idleMs: number;
  /** A lower bound, which is 0 if nothing is known. */
  memoryBytes: number;
}

/** What one run of the user's program did. */
export interface Run extends Usage {
  timedOut: boolean;
  isOutputEndless: boolean;
  /** Its exit status, or the name of the signal that ended it. */
  exit: number | string;
  output: string;
  errors: string;
}

export type FailureKind = "wrong-answer" | "crash" | "timeout" | "no-output" | "not-one-number" | "endless-output";

/** Undefined if the run gave the answer. Like a judge, this compares text, so 7.0 and 07 are not 7. */
export function failureOf({ isOutputEndless, timedOut, exit, output }: Run, answer: number): FailureKind | undefined {
  if (isOutputEndless) return "endless-output";
  if (timedOut) return "timeout";
  if (exit !== 0) return "crash";
  const printed = withoutSpace(output);
  if (printed === "") return "no-output";
  if (!/^-?\d+$/.test(printed)) return "not-one-number";
  return printed === String(answer) ? undefined : "wrong-answer";
}

/** `trim` would also drop a byte order mark or a no-break space, which no judge does. */
export function withoutSpace(output: string): string {
  const isSpace = (at: number): boolean => " \t\r\n".includes(output[at]);
  let [from, to] = [0, output.length];
  while (from < to && isSpace(from)) from++;
  while (from < to && isSpace(to - 1)) to--;
  return output.slice(from, to);
}
