import { characterAt, Kind, kindOf, widthOf } from "./characters.js";
import { badToken, binary, mixedSeparators, tooLarge, tooLong, tooMuchTitle, type Fault } from "./faults.js";
import { MAX_TITLE_BYTES, MAX_TITLE_LINES } from "./faults.js";
import { hasPunctuatedNumber, isLineBreak, isSplitThousand, isTitle, restOfLine } from "./lines.js";
import { separates, Token, type Separator } from "./token.js";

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
  fault: Fault | undefined;
  titles: Titles | undefined;
  private readonly token = new Token();
  private separator: Separator = "undecided";
  private skipping: "title" | "comment" | undefined;
  private numbersRead = 0;
  private titleBytes = 0;
  private afterNumber = false;
  private afterEndMark = false;

  /** Whether digits and white space are all that is expected next, so that the kernel may take over. */
  get isPlain(): boolean {
    return this.separator === "spaces" && !this.skipping && !this.afterEndMark;
  }

  /**
   * Reads the tokens that begin before `stop` into `numbers`, and returns where it got to.
   * It stops sooner at a fault, and on finding that the input is separated by spaces.
   */
  read(text: Uint8Array, stop: number, length: number, numbers: Float64Array): number {
    const wasDecided = this.separator === "spaces";
    this.lines = [];
    let at = 0;
    while (at < stop && !this.fault && (wasDecided || this.separator !== "spaces")) {
      if (this.skipping) {
        at = this.skipLine(text, at, stop);
        continue;
      }
      const character = characterAt(text, at);
      const kind = kindOf(character);
      if (kind === Kind.lineBreak) {
        this.line++;
        this.afterNumber = false;
      } else if (kind === Kind.endMark) this.afterEndMark = true;
      else if (kind === Kind.control) this.fault = binary(text[at], this.line);
      else if (this.afterEndMark && kind !== Kind.space) this.fault = binary(END_MARK, this.line);
      else if (kind === Kind.comment) this.skipping = "comment";
      else if (separates(kind, this.separator)) {
        this.separator = kind === Kind.comma ? "commas" : "semicolons";
        this.afterNumber = false;
      } else if (kind !== Kind.space) {
        at = this.readToken(text, at, length, numbers);
        continue;
      }
      at += widthOf(character);
    }
    return at;
  }

  private readToken(text: Uint8Array, start: number, length: number, numbers: Float64Array): number {
    const { token } = this;
    token.read(text, start, length, this.separator);
    if (token.form === "empty") return token.end;
    if (token.form !== "number" && this.numbersRead === 0 && this.beginTitle(restOfLine(text, start, length)))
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
    this.afterNumber = true;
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
    return mixes ? mixedSeparators(token.text(text), separator, line) : undefined;
  }

  private beginTitle(line: string): boolean {
    if (!isTitle(line)) return false;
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
