import { printable } from "../../support/text.js";

/** Words with which compilers' checks and languages' runtimes name what went wrong. */
export const CAUSE = /error|exception|assert|panic/i;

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
  const lines = errors.split(/\r?\n/).filter((line) => line.trim() !== "");
  const isAtAnEnd = (index: number): boolean => index < LINES_AT_AN_END || index >= lines.length - LINES_AT_AN_END;
  const causes = [...lines.keys()]
    .filter((index) => !isAtAnEnd(index) && /^\S/.test(lines[index]) && CAUSE.test(lines[index]))
    .slice(-MOST_CAUSES);
  // The line after a cause often says where it happened.
  const isShown = (index: number): boolean => isAtAnEnd(index) || causes.includes(index) || causes.includes(index - 1);
  return lines.flatMap((line, index) => (isShown(index) ? [`  ${fitted(line)}`] : isShown(index - 1) ? ["  …"] : []));
}
