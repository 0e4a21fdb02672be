import { Scanner } from "../../fallback/scan/scan.js";
import { SourceBytes } from "../../input/bytes/source.js";
import type { RowForm } from "../../input/heading/names.js";
import { TextNumbers } from "../../input/text-numbers.js";
import { plannerFor } from "../../registry/planners.js";
import type { ProblemName } from "../../registry/problems.js";
import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";

/** The numbers of a plan that may be being typed, in their usual order. Its rows must be whole, but for the last. */
export function* typedNumbers(problem: ProblemName, plan: string): Task<number[] | undefined> {
  const vocabulary = plannerFor(problem).planVocabulary;
  const { needed } = vocabulary.row as RowForm;
  const text = plan.replace(/[\s,;]+$/, "");
  const input = new TextNumbers(new Scanner(), new SourceBytes(text), { vocabulary, isPlan: true });
  const [numbers, row]: number[][] = [[], []];
  try {
    const { order = needed } = (yield* input.readNames()) ?? {};
    for (let rowLine; yield* input.hasMore();) {
      if (row.push(yield* input.demand("a number", "")) === 1) rowLine = input.lastLine();
      if (input.lastLine() !== rowLine) return undefined;
      if (row.length < order.length) continue;
      numbers.push(...needed.map((field) => row[order.indexOf(field)]));
      row.length = 0;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.code !== "TOO_FEW_NUMBERS" || error.line !== text.split("\n").length) return undefined;
  }
  const isTitleAlone = !input.foundAny && input.heading.titles.lines.length > 0;
  return isTitleAlone || input.doubts.some(({ isLikely }) => isLikely) ? undefined : [...numbers, ...row];
}
