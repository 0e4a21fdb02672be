import { characterAt, Kind, kindOf, widthOf } from "./characters.js";
import { isColumnNames, type Fields, type WordLine } from "../column-names.js";
import { Columns } from "./columns.js";
import { readDecimal } from "./decimal.js";
import type { Dialect, LinePlace } from "./dialect.js";
import type { Ambiguity } from "./ambiguity.js";
import { badToken, binary, emptyCell, interrupted, mixedSeparators, tooLong } from "./faults.js";
import { tooLarge, type Fault } from "../fault.js";
import { Groups } from "./groups.js";
import { errorCellAt, hasPunctuatedNumber, isSplitThousand, isWordAndRow, lineAsSeen, restOfLine } from "./lines.js";
import { Skipper } from "./skipper.js";
import { separates, Token, type Place, type Separator } from "./token.js";

// One number to a line could be a spreadsheet's ragged rows, but not for this long.
const LONE_NUMBERS_TO_DECIDE = 100;
const END_MARK = 0x1a;

/** The careful reader, for whatever the scanning kernel turns down. It keeps its state between windows of text. */
export class Tokenizer {
  line = 1;
  /** The line of each number of the last call. */
  lines: number[] = [];
  isAtLineStart = true;
  fault: Fault | undefined;
  readonly skipper: Skipper;
  /** Other readings of what has been read. Whoever follows them up takes them out. */
  readonly ambiguities: Ambiguity[] = [];
  private readonly token = new Token();
  private separator: Separator = "undecided";
  private numbersRead = 0;
  private readonly groups = new Groups(this.ambiguities);
  private afterNumber = false;
  private afterEndMark = false;
  private readonly columns = new Columns();
  private column = 0;
  private numbersOnLine = 0;

  constructor(
    private readonly strict: boolean,
    isPlan: boolean,
  ) {
    this.skipper = new Skipper(isPlan);
  }

  /** Undefined unless a kernel may take over. */
  get dialect(): Dialect | undefined {
    const { separator, strict, groups, columns } = this;
    if (separator === "undecided" || this.numbersRead === 0 || this.skipper.isSkipping || this.afterEndMark)
      return undefined;
    return { separator, strict, noBreakSpacesSeparate: groups.spacesAreSeparators, columns: columns.filled };
  }

  get linePlace(): LinePlace {
    const follows = this.afterNumber ? "number" : this.followsCell ? "separator" : "nothing";
    return { follows, column: this.column, numbers: this.numbersOnLine };
  }

  get hasNumberOnLine(): boolean {
    return this.lineHasNumber && !this.skipper.isSkipping && !this.fault;
  }

  private get lineHasNumber(): boolean {
    return this.numbersOnLine > 0;
  }

  /** Whether a number and then a comma or semicolon come before this place in the line. */
  private get followsCell(): boolean {
    return this.lineHasNumber && !this.afterNumber && (this.separator === "commas" || this.separator === "semicolons");
  }

  private get place(): Place {
    const { line, numbersRead: index, lineHasNumber } = this;
    return {
      line,
      index,
      beginsLine: !lineHasNumber,
      precedesSeparators: this.separator === "undecided" && !lineHasNumber,
    };
  }

  /** Moves past text that a kernel has read. That ends a line, or else comes before the separator after a number. */
  pass(count: number, lineBreaks: number, lastBreaks: number, endsLine: boolean): void {
    this.line += lineBreaks;
    this.numbersRead += count;
    this.numbersOnLine = (count > 0 ? lastBreaks : lineBreaks) > 0 ? 0 : this.numbersOnLine + count;
    this.afterNumber = this.lineHasNumber;
    this.column = this.lineHasNumber && this.separator !== "spaces" ? this.columns.columnOf(this.numbersOnLine - 1) : 0;
    this.isAtLineStart = endsLine;
  }

  /** After a fault at `start`: if that begins a line of column names, returns them and reads on. */
  skipNames(text: Uint8Array, start: number, length: number, fields: Fields): WordLine | undefined {
    if (this.lineHasNumber || this.token.start !== start || this.token.form !== "word") return undefined;
    const seen = lineAsSeen(text, start, length);
    if (!isColumnNames(seen, fields)) return undefined;
    this.fault = undefined;
    this.skipper.beginComment();
    return { line: this.line, text: restOfLine(text, start, length), seen };
  }

  /** Reads the tokens that begin from `from` up to `stop` into `numbers`, and returns where it got to. It stops at a fault. */
  read(text: Uint8Array, from: number, stop: number, length: number, numbers: Float64Array): number {
    this.lines = [];
    let at = from;
    let lineStart = this.isAtLineStart ? from : -1;
    while (at < stop && !this.fault) {
      if (this.skipper.isSkipping) {
        at = this.skipper.skip(text, at, stop, this.line);
        this.fault = this.skipper.fault;
        continue;
      }
      const character = characterAt(text, at);
      const kind = kindOf(character);
      const isBlank = kind === Kind.space || kind === Kind.hidden;
      if (kind === Kind.lineBreak) {
        lineStart = at + widthOf(character);
        this.line++;
        this.afterNumber = false;
        this.column = this.numbersOnLine = 0;
      } else if (kind === Kind.endMark) this.afterEndMark = true;
      else if (kind === Kind.control) this.fault = binary(text[at], this.line);
      else if (this.afterEndMark && !isBlank) this.fault = binary(END_MARK, this.line);
      else if (kind === Kind.comment) this.beginComment(errorCellAt(text, at, length, this.followsCell));
      else if (separates(kind, this.separator)) {
        this.separator = kind === Kind.comma ? "commas" : "semicolons";
        this.afterNumber = false;
        this.column++;
      } else if (!isBlank) {
        at = this.readToken(text, at, length, numbers);
        continue;
      }
      at += widthOf(character);
    }
    if (at > from) this.isAtLineStart = lineStart === at;
    return at;
  }

  private beginComment(errorCell: string | undefined): void {
    if (errorCell) this.fault = badToken(errorCell, this.line);
    else this.skipper.beginComment();
  }

  /** Reads a token, and then any decimal that it may be. */
  private readCell(text: Uint8Array, start: number, length: number): void {
    const { token } = this;
    token.read(text, start, length, this.separator);
    const value = token.form === "word" && !this.strict ? readDecimal(token.visibleText(text)) : undefined;
    if (typeof value === "number") Object.assign(token, { form: "number", value });
  }

  private readToken(text: Uint8Array, start: number, length: number, numbers: Float64Array): number {
    const { token } = this;
    this.readCell(text, start, length);
    if (!this.lineHasNumber && this.skipper.beginLine(token, text, length, this.place)) return start;
    if (token.form === "empty") return token.end;
    if (this.isPunctuated(text, length)) {
      this.separator = "spaces";
      token.read(text, start, length, this.separator);
    }
    this.fault = this.findFault(text, length) ?? this.groups.judge(token, text, length, this.place);
    if (this.fault) return start;
    numbers[this.lines.length] = token.value;
    this.lines.push(this.line);
    if (this.numbersRead++ === 0) this.ambiguities.push(...this.skipper.titles.ambiguities());
    if (this.separator === "undecided" && (this.afterNumber || this.numbersRead > LONE_NUMBERS_TO_DECIDE)) {
      this.separator = "spaces";
    }
    this.afterNumber = true;
    this.numbersOnLine++;
    return token.end;
  }

  /** Whether the comma or semicolon after the token belongs to it. */
  private isPunctuated(text: Uint8Array, length: number): boolean {
    const { start, end, form } = this.token;
    if (this.separator === "commas") return form === "number" && isSplitThousand(text, start, end);
    if (this.separator !== "undecided" || !separates(kindOf(characterAt(text, end)), "undecided")) return false;
    return (
      this.afterNumber || isSplitThousand(text, start, end) || hasPunctuatedNumber(lineAsSeen(text, start, length))
    );
  }

  private findFault(text: Uint8Array, length: number): Fault | undefined {
    const { token, line, separator } = this;
    if (token.form === "endless") return tooLong(token.text(text), line);
    if (token.form === "word") {
      const intruder = token.intruder(text);
      if (intruder) return interrupted(token.text(text), intruder, line);
      const errorCell = errorCellAt(text, token.start, length);
      const fault = badToken(errorCell ?? token.text(text), line);
      if (errorCell || isWordAndRow(lineAsSeen(text, token.start, length))) return fault;
      return { ...fault, remark: { text: restOfLine(text, token.start, length), numbersBefore: this.numbersOnLine } };
    }
    if (token.value > Number.MAX_SAFE_INTEGER) return tooLarge(token.text(text), line);
    const mixes = this.afterNumber && (separator === "commas" || separator === "semicolons");
    if (mixes) return mixedSeparators(token.text(text), separator, line);
    const empty = separator === "spaces" ? undefined : this.columns.fill(line, this.column, this.numbersOnLine);
    return empty && emptyCell(empty);
  }
}
