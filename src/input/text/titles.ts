import { InputError } from "../../support/errors.js";
import { quote } from "../../support/text.js";
import type { WordLine } from "../column-names.js";
import type { Ambiguity } from "./ambiguity.js";
import { MAX_TITLE_BYTES, MAX_TITLE_LINES } from "./faults.js";
import { withoutComment } from "./lines.js";

/** Stands for a number that cannot be made out. As a road's length or a count of registers, it rules nothing out. */
const UNKNOWN = Number.MAX_SAFE_INTEGER;

interface NumberLike {
  /** The numbers that it shows, and the one number that they may all be parts of. */
  numbers: number[];
  asOne: number;
  hasWords: boolean;
}

/** What follows the label in a line such as "length: 100" or "L = 100 km", less the unit. */
function valueOfLabel(line: string): string | undefined {
  const value = line
    .slice(Math.max(line.lastIndexOf(":"), line.lastIndexOf("=")) + 1)
    .replace(/(\d)\s*\p{L}{1,3}$/u, "$1");
  return /\p{L}.*[:=]/u.test(line) && !/\p{L}/u.test(value) && /\d/.test(value) ? value : undefined;
}

/** The numbers that a title may stand for. Words with a number among them, as in "Sample 1", stand for none. */
function numberLikeOf(title: string): NumberLike | undefined {
  // Tags and entities are no words, and nor is a lone stand-in for a byte of some code page, which may be a currency's sign.
  const bare = withoutComment(title).replace(/<\/?[a-zA-Z][^>]*>|&[a-z]+;|(^|\P{L})[\u0180-\u01ff](?!\p{L})/gu, "$1");
  const value = valueOfLabel(bare) ?? bare;
  const runs = value.match(/\d+/g) ?? [];
  const [letters, numerals] = [/\p{L}/gu, /\p{N}/gu].map((kind) => value.match(kind)?.length ?? 0);
  const numbers = runs.map(Number);
  const hasWords = /\p{L}/u.test(bare);
  if (letters === 0 && runs.length > 0) return { numbers, asOne: Number(runs.join("")), hasWords };
  const isFormulaOrGap = /^"?(=\w|(nan|n\/?a|null|none|inf)["\s,;]*$)/i.test(value);
  return numerals > letters || isFormulaOrGap
    ? { numbers, asOne: UNKNOWN, hasWords: hasWords && !isFormulaOrGap }
    : undefined;
}

/** The lines of text before an input's first number. */
export class Titles {
  readonly lines: WordLine[] = [];
  private bytes = 0;
  /** The numbers of all that may be data, and the last such line. */
  private readonly numbers: number[] = [];
  private suspect: { text: string; line: number; numberLike: NumberLike } | undefined;

  get arePastLimit(): boolean {
    return this.lines.length > MAX_TITLE_LINES || this.bytes > MAX_TITLE_BYTES;
  }

  add(text: string, seen: string, line: number): void {
    this.lines.push({ text, seen, line });
    this.suspectOf(text, seen, line);
  }

  addBytes(length: number): void {
    this.bytes += length;
  }

  /** A fence is skipped with no note, but the name of its language may have run into the first number. */
  addFence(text: string, line: number): void {
    this.suspectOf(text, /\d*$/.exec(text)?.[0] ?? "", line);
  }

  ambiguities(): Ambiguity[] {
    if (!this.suspect) return [];
    const { text, line, numberLike } = this.suspect;
    const readings = [[numberLike.asOne], numberLike.numbers, this.numbers].filter(({ length }) => length > 0);
    const distinct = new Map(readings.map((numbers) => [numbers.join(), numbers]));
    const detail = `${quote(text)} is ambiguous: it could be a title, or the input's first number in disguise`;
    const advice = "write the number plainly, or put # before the title";
    const toError = (): InputError => new InputError("NOT_A_WHOLE_NUMBER", `${detail}; ${advice}`, line);
    return Array.from(distinct.values(), (numbers) => ({
      numbers,
      replaced: 0,
      isRemote: numberLike.hasWords,
      toError,
    }));
  }

  private suspectOf(text: string, seen: string, line: number): void {
    const numberLike = numberLikeOf(seen);
    if (!numberLike || this.numbers.length > MAX_TITLE_LINES) return;
    this.suspect = { text, line, numberLike };
    this.numbers.push(...numberLike.numbers);
  }
}
