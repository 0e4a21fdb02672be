import { advise, InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { quote } from "../../support/text.js";
import { asSeen, errorCellIn, isBlank, isFence } from "../text/cells.js";
import { isGarbled } from "../text/faults.js";
import { underline, wordStart } from "../text/unicode.js";
import { adviceOn, Names, namesFirstLine, wordsOf, type Vocabulary, type WordLine } from "./names.js";
import { areAbove, readColumns, shapeOf, type ColumnNames } from "./rows.js";
import { isTitle, Titles } from "./titles.js";

/** The text, as a heading reads it. */
export interface Lines {
  readonly line: number;
  /** The next line, or the start of a long one. Undefined at the end. */
  peek(): Task<string | undefined>;
  /** Moves past that line, and tells `onPiece` of its bytes. */
  skip(onPiece?: (bytes: number) => void): Task<void>;
}

export interface ReadingRules {
  vocabulary?: Vocabulary;
  /** Refuses whole numbers that are written as decimals. */
  strict?: boolean;
  isPlan?: boolean;
  onNote?: (note: string, line: number) => void;
}

const HAS_NUMBER = /^([^#]*[\s,;"])?[-+]?\d/;

/** Reads the words above some numbers: titles, comments and rows of names. It skips none that could change their meaning. */
export class Heading {
  readonly titles = new Titles();
  /** The last that were read. */
  names: ColumnNames | undefined;
  /** How many cells the input's first line of numbers has. */
  firstWidth = 0;

  constructor(
    private readonly lines: Lines,
    private readonly rules: ReadingRules,
  ) {}

  /** Reads what stands before the input's first number. Any names are those of a table with no first line. */
  *readStart(): Task<ColumnNames | undefined> {
    const { titles } = this;
    const { vocabulary, isPlan = false, onNote } = this.rules;
    let [next, names, unread]: [string?, Names?, WordLine?] = [];
    while (!names && (next = yield* this.nextLine()) !== undefined) {
      if (unread && HAS_NUMBER.test(next)) this.checkTitle(unread, next);
      // Nearly every input begins with plain numbers, and is spared the compiling of the patterns for words.
      if (/^[\d ]+$/.test(next) || !this.isWords(next, isTitle(next, isPlan))) break;
      const words = yield* this.take(next);
      const isKnown = namesFirstLine(words, vocabulary?.firstLine);
      const found = isKnown ? undefined : this.namesIn(words);
      if (found) next = yield* this.firstRow(found, isPlan);
      if (found && !this.isRepeated(words, next) && areAbove(found, next, isPlan)) names = found;
      else if (found?.likelihood === "sure" && !found.isUsual) throw misplaced(words);
      else if (!words.isComment) {
        titles.lines.push(words);
        unread = isKnown || found ? undefined : words;
      }
    }
    if (titles.lines.length > 0 && (names || next))
      onNote?.(`skipped the title ${titles.describe()}`, titles.lines[0].line);
    this.firstWidth = shapeOf(next?.slice(0, 1000) ?? "", ",").used;
    return names && this.adopt(names, next, isPlan);
  }

  /** Reads the names between a case's first line and its rows, if there are any. Other words there are refused. */
  *readAboveRows(): Task<ColumnNames | undefined> {
    const { row: form, firstLine } = this.rules.vocabulary ?? {};
    for (let next; (next = yield* this.nextLine()) && this.isWords(next, !HAS_NUMBER.test(next));) {
      const words = yield* this.take(next);
      const names = words.isComment || !form ? this.namesIn(words) : new Names(words, form);
      if (!names) namesFirstLine(words, firstLine);
      const row = names && (yield* this.firstRow(names, true));
      if (names && !this.isRepeated(words, row)) return this.adopt(names, row, true);
    }
    return undefined;
  }

  /** For a comment among the numbers. It refuses one that names them, unless as they are being read. */
  findMisplaced(comment: string, line: number): InputError | undefined {
    const { hint, firstLine } = this.rules.vocabulary ?? {};
    const words = hint?.test(comment) && /\D$/.test(comment) && wordsOf(comment.trim(), line);
    const names = words && !namesFirstLine(words, firstLine) && this.namesIn(words);
    const isSame = !names || (this.names ? this.names.order.join() === names.order.join() : names.isUsual);
    return isSame ? undefined : misplaced(words);
  }

  private *nextLine(): Task<string | undefined> {
    for (let text; (text = yield* this.lines.peek()) !== undefined; yield* this.lines.skip()) {
      const seen = asSeen(text).replace(/^\s+(?=#)|^[ \xa0]+/, "");
      if (!isBlank(seen) && !isFence(seen)) return seen;
    }
    return undefined;
  }

  private isWords(seen: string, looksSo: boolean): boolean {
    const isPlainly = seen.startsWith("#") ? !errorCellIn(seen) : looksSo && !isGarbled(seen);
    return isPlainly || (/[^\d\s,;".e+]/.test(seen) && this.namesIn(wordsOf(seen, 0))?.likelihood === "sure");
  }

  /** Moves past a line of words. A name in quotes may go on over more lines. */
  private *take(text: string): Task<WordLine> {
    const { lines, titles } = this;
    const [{ line }, isComment] = [lines, text.startsWith("#")];
    for (;;) {
      yield* lines.skip(isComment ? undefined : (bytes) => titles.checkRoom(bytes, line));
      const isOpen = !isComment && text.length < 4096 && /(^|[,;\t])"[^"]*$/.test(text.replace(/"[^"]*"/g, "x"));
      const next = asSeen((isOpen ? yield* lines.peek() : undefined) ?? "0");
      if (HAS_NUMBER.test(next)) return wordsOf(text.trimEnd(), line);
      text += `\n${next}`;
    }
  }

  private namesIn(words: WordLine): Names | undefined {
    const form = this.rules.vocabulary?.row;
    const names = form && new Names(words, form);
    return names?.likelihood === "none" ? undefined : names;
  }

  /** Names in a comment give way to another row of them. */
  private isRepeated({ isComment }: WordLine, next: string | undefined): boolean {
    return isComment && this.namesIn(wordsOf(next?.trim() ?? "", 0)) !== undefined;
  }

  /** The line after some names, past whatever cannot be a row. */
  private *firstRow({ words, columns, order }: Names, isCounted: boolean): Task<string | undefined> {
    for (let next; (next = yield* this.nextLine()) !== undefined; yield* this.lines.skip()) {
      const isRemark = /^#(\s|$)/.test(next)
        ? columns[0] || next.split(words.separator).length < columns.length
        : isCounted && columns[0] && next.startsWith("#") && !errorCellIn(next);
      if (!isRemark && !(this.rules.isPlan && underline().test(next) && isTitle(next, true))) return next;
      const other = this.namesIn(wordsOf(next.trim(), this.lines.line));
      if (other && other.order.join() !== order.join()) throw misplaced(other.words);
    }
    return undefined;
  }

  /** Refuses a title that has a word for each cell below it, unless it is spaced as a sentence is. */
  private checkTitle({ cells, separator, text, line }: WordLine, next: string): void {
    const [named, below] = [cells.filter(Boolean), shapeOf(next, separator)];
    const fits = below.separator === separator && below.filled === cells.length && below.used >= named.length;
    const isSentence = separator === " " || (text.includes(", ") && !next.includes(", "));
    if (!fits || isSentence || named.length < 2 || named.some((cell) => !wordStart().test(cell))) return;
    const error = new InputError(
      "NOT_A_WHOLE_NUMBER",
      `${quote(text)} looks like a row of names, but they are not known`,
      line,
    );
    const form = this.rules.vocabulary?.row;
    throw advise(error, adviceOn(form, Boolean(this.rules.isPlan) || named.length === form?.plainWidth));
  }

  private adopt(names: Names, row: string | undefined, isCounted: boolean): ColumnNames {
    const read = readColumns(names, row ?? "", isCounted);
    const changesNothing = names.words.isComment && names.isUsual;
    if (!this.names && ((read.form.leastCells === 0 && !changesNothing) || names.inference))
      this.rules.onNote?.(
        `read the columns by the names ${quote(names.words.text)}${names.inference ? `, taking ${names.inference}` : ""}`,
        read.line,
      );
    return (this.names = read);
  }
}

function misplaced({ text, line }: WordLine): InputError {
  const detail = `the names ${quote(text)} give another order, but such names must stand just above all their rows`;
  return new InputError("NOT_A_WHOLE_NUMBER", detail, line);
}
