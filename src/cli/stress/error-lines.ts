import { printable } from "../../support/text.js";

/** How sanitizers, runtimes and `assert` word their reports. */
const REPORT =
  /runtime error:|^SUMMARY: |Sanitizer: |^Exception in thread|^[\w.]+(Error|Exception)\b|Assertion|panicked at/m;
/** Words that may name a cause, or may be the program's own debugging. */
const HINT = /^(?=\S).*(error|exception|assert|panic)/im;

/** How surely some text says what went wrong: 2, 1 or 0. */
export function weightAsCause(text: string): number {
  return REPORT.test(text) ? 2 : Number(HINT.test(text));
}

const LINES_AT_AN_END = 6;
const MOST_CAUSES = 3;
const CHARACTERS_AT_AN_END = 150;

/** A message may follow debugging output on the same line, so a long line keeps its end too. */
function fitted(line: string): string {
  const characters = Array.from(line.replaceAll("\t", "  "));
  if (characters.length > 2 * CHARACTERS_AT_AN_END)
    characters.splice(CHARACTERS_AT_AN_END, characters.length - 2 * CHARACTERS_AT_AN_END, "…");
  return printable(characters.join(""));
}

/**
 * The lines of standard error that are worth showing. Some languages give the reason for a crash first and some last.
 * After debugging output it may be in the middle, above an indented trace.
 */
export function errorLines(errors: string): string[] {
  // Python's marks under a line of code would take the place of a line that says something.
  const lines = errors.split(/\r?\n/).filter((line) => /[^\s^~]/.test(line));
  const isAtAnEnd = (index: number): boolean => index < LINES_AT_AN_END || index >= lines.length - LINES_AT_AN_END;
  const weights = lines.map(weightAsCause);
  const causes = [...lines.keys()]
    .filter((index) => !isAtAnEnd(index) && weights[index] > 0)
    .sort((a, b) => weights[a] - weights[b])
    .slice(-MOST_CAUSES);
  // The line after a cause often says where it happened.
  const isShown = (index: number): boolean => isAtAnEnd(index) || causes.includes(index) || causes.includes(index - 1);
  return lines.flatMap((line, index) => (isShown(index) ? [`  ${fitted(line)}`] : isShown(index - 1) ? ["  …"] : []));
}
