import { quote } from "../support/text.js";

export type Range = readonly [least: number, most: number];

/** No input that the judge could give is this long, so a longer file has a fault in this much of it. */
export const LONGEST_INPUT_BYTES = 2 ** 22;

const CHARACTER_NAMES: Record<string, string | undefined> = {
  "": "the end of the file",
  " ": "a space",
  "\n": "a line break",
  "\t": "a tab",
  "#": "a comment",
  "\r": "a carriage return, as Windows puts in line breaks",
  "\ufeff": "a byte order mark",
  "\ufffd": "bytes that are not UTF-8",
};

/** Where a text first departs from the judge's format. Lines and columns count from 1. */
export class FormatFault extends Error {
  constructor(
    readonly line: number,
    readonly column: number,
    message: string,
  ) {
    super(message);
  }
}

/** Reads a text that must have exactly the judge's format. Unlike the solver's reader, it forgives nothing. */
export class ExactText {
  private at = 0;
  private line = 1;
  private lineStart = 0;
  private numberStart = 0;
  private field = "";

  constructor(private readonly text: string) {}

  /** Reads the next number of this line, and the space before it unless it is the first. */
  number(field: string, [least, most]: Range, why = ""): number {
    if (this.at > this.lineStart) this.skip(" ", `a space and then the ${field}`);
    [this.numberStart, this.field] = [this.at, field];
    while (this.text[this.at] >= "0" && this.text[this.at] <= "9") this.at++;
    const digits = this.text.slice(this.numberStart, this.at);
    if (digits === "") throw this.unexpected(`the ${field}`);
    const rest = /^[.eE][\d+-]\w*/.exec(this.text.slice(this.at, this.at + 40));
    if (rest) throw this.refuse(`is ${quote(digits + rest[0])}, but must be plain digits`);
    if (digits.length > 1 && digits[0] === "0") throw this.refuse(`is ${quote(digits)}, which has a leading zero`);
    const value = Number(digits);
    if (value >= least && value <= most) return value;
    throw this.refuse(
      `is ${Number.isSafeInteger(value) ? value : quote(digits)}, but must be from ${least} to ${most}${why}`,
    );
  }

  endLine(): void {
    this.skip("\n", `a line break after the ${this.field}`);
    this.line++;
    this.lineStart = this.at;
  }

  /** Reads a number that has a line to itself. */
  numberLine(field: string, range: Range): number {
    const value = this.number(field, range);
    this.endLine();
    return value;
  }

  endFile(): void {
    if (this.at < this.text.length) throw this.unexpected("the end of the file");
  }

  /** Blames the number that was just read. `fault` goes on from its name. */
  refuse(fault: string): FormatFault {
    return this.faultAt(this.numberStart, `the ${this.field} ${fault}`);
  }

  private skip(character: string, expected: string): void {
    if (this.text[this.at] !== character) throw this.unexpected(expected);
    this.at++;
  }

  private unexpected(expected: string): FormatFault {
    const character = this.text.charAt(this.at);
    const isEmptyLine = character === "\n" && this.at === this.lineStart;
    const name = isEmptyLine ? "an empty line" : CHARACTER_NAMES[character];
    return this.faultAt(this.at, `expected ${expected}, but found ${name ?? this.describeRest()}`);
  }

  private describeRest(): string {
    const word = /^[!-~]+/.exec(this.text.slice(this.at, this.at + 100));
    const code = this.text.codePointAt(this.at)?.toString(16).toUpperCase() ?? "";
    return word ? quote(word[0]) : `the character U+${code.padStart(4, "0")}`;
  }

  private faultAt(place: number, message: string): FormatFault {
    return new FormatFault(this.line, place - this.lineStart + 1, message);
  }
}

/** The first fault of a text, if it has one. */
export function findFault(judge: { validate(text: ExactText): void }, text: string): FormatFault | undefined {
  try {
    const exact = new ExactText(text);
    judge.validate(exact);
    exact.endFile();
    return undefined;
  } catch (error) {
    if (error instanceof FormatFault) return error;
    throw error;
  }
}
