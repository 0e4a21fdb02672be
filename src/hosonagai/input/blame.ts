import type { OpeningLines } from "../../problem.js";
import { InputError } from "../../support/errors.js";
import { counted } from "../../support/text.js";

/** Where each road has three lines: the line of paces that has too few or too many, and has shifted the spots. */
export function blameLines({ lines, isWhole }: OpeningLines): InputError | undefined {
  for (let at = 0; isWhole && lines.length % 3 === 0 && at < lines.length; at += 3) {
    const [length, [carriages, ...paces], [spots, ...positions]] = lines
      .slice(at, at + 3)
      .map(({ numbers }) => numbers);
    if (length.length > 1 || paces.length === 0 || positions.length !== spots) return undefined;
    if (paces.length === carriages) continue;
    const detail = `the line promises ${counted(carriages, "pace")}, but has ${paces.length}`;
    return new InputError(
      paces.length < carriages ? "TOO_FEW_NUMBERS" : "TOO_MANY_NUMBERS",
      detail,
      lines[at + 1].line,
    );
  }
  return undefined;
}
