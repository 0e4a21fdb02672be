import { characterAt, Kind, kindOf, widthOf } from "./characters.js";
import { Columns } from "./columns.js";
import { readDecimal } from "./decimal.js";
import { badToken, binary, emptyCell, mixedSeparators, tooLarge, tooLong, tooMuchTitle, type Fault } from "./faults.js";
import { MAX_TITLE_BYTES, MAX_TITLE_LINES, MAX_TOKEN_BYTES } from "./faults.js";
import { layoutOf, PLAIN, type Layout, type Scan } from "./layout.js";
import { hasPunctuatedNumber, isColumnNames, isLineBreak, isMarkdownFence, isSplitThousand } from "./lines.js";
import { isTitle, restOfLine, spreadsheetErrorIn } from "./lines.js";
import { decodeText, separates, Token, type Separator } from "./token.js";

// One number to a line could be a spreadsheet's ragged rows, but not for this long.
const LONE_NUMBERS_TO_DECIDE = 100;
const END_MARK = 0x1a;
const ESCAPE = 0x1b;

export interface Titles {
  count: number;
  firstLine: number;
  firstText: string;
}

/** The careful reader, for whatever the scanning kernel turns down. It keeps its state between windows of text. */
export class Tokenizer {
  line = 1;
  /** The line of each number of the last call. */
  lines: number[] = [];
  isAtLineStart = true;
  fault: Fault | undefined;
  titles: Titles | undefined;
  private readonly token = new Token();
  private separator: Separator = "undecided";
  private skipping: "title" | "comment" | undefined;
  private numbersRead = 0;
  private titleBytes = 0;
  private afterNumber = false;
  private afterEndMark = false;
  private readonly columns = new Columns();
  private lineHasNumber = false;
  private lastLayout: Layout | undefined;

  constructor(private readonly strict: boolean) {}

  /** What the kernel should expect of the next lines, if it may take over. */
  get layout(): Layout | undefined {
    if (this.separator === "undecided" || this.skipping || this.afterEndMark) return undefined;
    return this.lastLayout ?? (this.separator === "spaces" ? PLAIN : undefined);
  }

  get hasNumberOnLine(): boolean {
    return this.lineHasNumber && !this.skipping && !this.fault;
  }

  /** Moves past text that the kernel has read. */
  pass({ count, lineBreaks, lastBreaks }: Scan, endsLine: boolean): void {
    this.line += lineBreaks;
    this.lineHasNumber = count > 0 ? lastBreaks === 0 : this.lineHasNumber && lineBreaks === 0;
    this.isAtLineStart = endsLine;
  }

  /** After a fault at `start`: if that begins a line of column names, returns them and reads on. */
  skipNames(text: Uint8Array, start: number, length: number, width: number): string | undefined {
    const line = restOfLine(text, start, length);
    if (this.lineHasNumber || this.token.start !== start || this.token.form !== "word" || !isColumnNames(line, width))
      return undefined;
    this.fault = undefined;
    this.skipping = "comment";
    return line;
  }

  /** Reads the tokens that begin from `from` up to `stop` into `numbers`, and returns where it got to. It stops at a fault. */
  read(text: Uint8Array, from: number, stop: number, length: number, numbers: Float64Array): number {
    this.lines = [];
    let at = from;
    // The current line, if it began in this call, and the last whole one with a number in it.
    let [lineStart, sampleStart, sampleEnd] = [this.isAtLineStart ? from : -1, -1, -1];
    while (at < stop && !this.fault) {
      if (this.skipping) {
        at = this.skipLine(text, at, stop);
        continue;
      }
      const character = characterAt(text, at);
      const kind = kindOf(character);
      if (kind === Kind.lineBreak) {
        if (this.lineHasNumber) [sampleStart, sampleEnd] = [lineStart, at + widthOf(character)];
        lineStart = at + widthOf(character);
        this.line++;
        this.afterNumber = this.lineHasNumber = false;
        this.columns.endLine();
      } else if (kind === Kind.endMark) this.afterEndMark = true;
      else if (kind === Kind.control) this.fault = binary(text[at], this.line);
      else if (this.afterEndMark && kind !== Kind.space) this.fault = binary(END_MARK, this.line);
      else if (kind === Kind.comment) this.beginComment(restOfLine(text, at, length));
      else if (separates(kind, this.separator)) {
        this.separator = kind === Kind.comma ? "commas" : "semicolons";
        this.afterNumber = false;
        this.columns.endCell();
      } else if (kind !== Kind.space) {
        at = this.readToken(text, at, length, numbers);
        continue;
      }
      at += widthOf(character);
    }
    if (at > from) this.isAtLineStart = lineStart === at;
    if (sampleStart >= 0 && sampleEnd - sampleStart < MAX_TOKEN_BYTES)
      this.learnLayout(decodeText(text, sampleStart, sampleEnd));
    return at;
  }

  private learnLayout(line: string): void {
    const layout = layoutOf(line);
    if (layout !== undefined)
      this.lastLayout =
        /^[#\s]*$/.test(layout) && this.separator !== "commas" && this.separator !== "semicolons" ? undefined : layout;
  }

  private beginComment(comment: string): void {
    const error = spreadsheetErrorIn(comment);
    if (error) this.fault = badToken(error, this.line);
    else this.skipping = "comment";
  }

  /** Reads a token, and then any decimal that it may be. */
  private readCell(text: Uint8Array, start: number, length: number): void {
    const { token } = this;
    token.read(text, start, length, this.separator);
    const value = token.form === "word" && !this.strict ? readDecimal(decodeText(text, start, token.end)) : undefined;
    if (typeof value === "number") Object.assign(token, { form: "number", value });
  }

  private readToken(text: Uint8Array, start: number, length: number, numbers: Float64Array): number {
    const { token } = this;
    this.readCell(text, start, length);
    if (token.form === "empty") return token.end;
    if (token.form !== "number" && !this.lineHasNumber && this.beginSkipping(restOfLine(text, start, length)))
      return start;
    if (this.isPunctuated(text, length)) {
      this.separator = "spaces";
      token.read(text, start, length, this.separator);
    }
    this.fault = this.findFault(text);
    if (this.fault) return start;
    numbers[this.lines.length] = token.value;
    this.lines.push(this.line);
    this.numbersRead++;
    if (this.separator === "undecided" && (this.afterNumber || this.numbersRead > LONE_NUMBERS_TO_DECIDE)) {
      this.separator = "spaces";
    }
    this.afterNumber = this.lineHasNumber = true;
    return token.end;
  }

  /** Whether the comma or semicolon after the token belongs to it. */
  private isPunctuated(text: Uint8Array, length: number): boolean {
    const { start, end, form } = this.token;
    if (this.separator === "commas") return form === "number" && isSplitThousand(text, start, end);
    if (this.separator !== "undecided" || !separates(kindOf(characterAt(text, end)), "undecided")) return false;
    return (
      this.afterNumber || isSplitThousand(text, start, end) || hasPunctuatedNumber(restOfLine(text, start, length))
    );
  }

  private findFault(text: Uint8Array): Fault | undefined {
    const { token, line, separator } = this;
    if (token.form === "endless") return tooLong(token.text(text), line);
    if (token.form === "word") return badToken(token.text(text), line);
    if (token.value > Number.MAX_SAFE_INTEGER) return tooLarge(token.text(text), line);
    const mixes = this.afterNumber && (separator === "commas" || separator === "semicolons");
    if (mixes) return mixedSeparators(token.text(text), separator, line);
    const hole = separator === "spaces" ? undefined : this.columns.fill(line);
    return hole && emptyCell(hole);
  }

  /** Whether a line that has no number yet is a fence or a title. */
  private beginSkipping(line: string): boolean {
    if (isMarkdownFence(line)) return Boolean((this.skipping = "comment"));
    if (this.numbersRead > 0 || !isTitle(line) || spreadsheetErrorIn(line.replace(/^"(.*?)"/, "$1"))) return false;
    this.titles ??= { count: 0, firstLine: this.line, firstText: line };
    if (++this.titles.count > MAX_TITLE_LINES) this.fault = tooMuchTitle(this.line);
    this.skipping = "title";
    return true;
  }

  private skipLine(text: Uint8Array, start: number, stop: number): number {
    let at = start;
    for (; at < stop; at++) {
      const byte = text[at];
      if (byte >= 32 || byte === ESCAPE || byte === END_MARK) continue;
      if (isLineBreak(byte)) break;
      if (kindOf(characterAt(text, at)) === Kind.control) this.fault ??= binary(byte, this.line);
    }
    if (this.skipping === "title" && (this.titleBytes += at - start) > MAX_TITLE_BYTES)
      this.fault = tooMuchTitle(this.line);
    if (at < stop) this.skipping = undefined;
    return at;
  }
}
