// The lines of text before an input's first number.
import { InputError, LimitError } from "../../support/errors.js";
import { counted, grouped, quote } from "../../support/text.js";
import { errorCellIn } from "../text/cells.js";
import { ambiguous, type Doubt } from "../doubt.js";
import { isGarbled } from "../text/faults.js";
import { isWordAndRow } from "../text/free-lines.js";
import { letters, numerals } from "../text/unicode.js";
import type { WordLine } from "./names.js";

const MOST_LINES = 1000;
const MOST_BYTES = 2 ** 28;
/** Stands for a number that cannot be made out. As a road's length, it rules nothing out. */
const UNKNOWN = Number.MAX_SAFE_INTEGER;
const MISSING_VALUE = /^"?(nan|<?n[/.]?a[.>]?|null|none|nil|undefined|-?inf(inity)?|[-?–—])"?($|\s*[,;#]|\s+(\d|\1))/i;

/** A line that begins like a number, or is one word and then a row of numbers, is data with a mistake in it. */
export function isTitle(seen: string, isPlan: boolean): boolean {
  const line = seen.replace(/^([\s,;]|"")+/, "");
  // A plan states no counts, so nothing else would show that this was its first number.
  if (isPlan && MISSING_VALUE.test(line)) return false;
  const isQuotedData = /^`+\s*\+?\d[\d\s,;.e+`]*(#|$)/i.test(line) && !/^`+\s*\d+\s*`+$/.test(line);
  const isData = isQuotedData || /^["']?\s*[-+−]*\.?\d/.test(line) || isWordAndRow(line);
  return !isData && !isGarbled(line) && !errorCellIn(line.replace(/^"/, ""));
}

/** The numbers that a title shows, and the one number that they may all be parts of. */
function numbersIn({ text }: WordLine): { numbers: number[]; asOne: number } {
  const bare = text.replace(/#.*|<\/?[a-z][^>]*>/gis, "");
  const runs = bare.match(/\d+/g) ?? [];
  const [letterCount, numeralCount] = [letters(), numerals()].map((kind) => bare.match(kind)?.length ?? 0);
  const isUnclear =
    (numeralCount > letterCount && (letterCount > 0 || runs.length === 0)) ||
    /^"?=\w/.test(bare) ||
    MISSING_VALUE.test(bare);
  return { numbers: runs.map(Number), asOne: isUnclear ? UNKNOWN : Number(runs.join("")) };
}

export class Titles {
  readonly lines: WordLine[] = [];
  private bytes = 0;

  /** Counts a piece of a title that is being passed over. */
  checkRoom(bytes: number, line: number): void {
    if (this.lines.length < MOST_LINES && (this.bytes += bytes) <= MOST_BYTES) return;
    const limit = `${grouped(MOST_LINES)} lines or ${MOST_BYTES / 2 ** 20} MiB`;
    throw new LimitError(
      "TITLE_TOO_LONG",
      `no numbers yet, and the text before them is past the limit of ${limit}`,
      line,
    );
  }

  describe(): string {
    const { lines } = this;
    return quote(lines[0].text) + (lines.length > 1 ? ` and ${counted(lines.length - 1, "more line")}` : "");
  }

  /** The refusal of an input that has no numbers, if its titles explain that. */
  toError(): InputError | undefined {
    const { lines } = this;
    if (lines.length === 0) return undefined;
    const detail = `found no numbers: ${this.describe()} ${lines.length > 1 ? "were" : "was"} skipped as a title`;
    return new InputError("EMPTY_INPUT", `${detail}, since a line of data has only numbers`, lines[0].line);
  }

  /** The ways in which they could be the input's first numbers. */
  doubts(): Doubt[] {
    const suspects = this.lines.map((words) => ({ words, ...numbersIn(words) })).filter(({ asOne }) => asOne > 0);
    const last = suspects.at(-1);
    if (!last) return [];
    const largest = suspects.reduce((most, one) => (one.asOne > most.asOne ? one : most), last);
    const isRemote = suspects.every(({ words }) =>
      /(sample|example|input|test|case|problem|例)\W*\d+\W*$/i.test(words.text),
    );
    const readings = [[largest.asOne], last.numbers, suspects.flatMap(({ numbers }) => numbers)];
    const advice = "write the number plainly, or put # before the title";
    return readings.flatMap((before, at) => {
      const { text, line } = (at === 0 ? largest : last).words;
      return before.length > 0
        ? { before, isRemote, toError: ambiguous(text, "a title, or hold the input's first number", advice, line) }
        : [];
    });
  }
}
