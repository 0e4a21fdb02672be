import { characterAt, digitOf, Kind, kindOf, widthOf } from "./characters.js";
import { MAX_TOKEN_BYTES } from "./faults.js";
import { describeHidden } from "./hidden.js";

export type Separator = "undecided" | "spaces" | "commas" | "semicolons";

/** Where a token stands in the input. */
export interface Place {
  line: number;
  /** How many numbers come before it. */
  index: number;
  beginsLine: boolean;
  /** Whether no separator has come before it, so that all earlier numbers stand alone on their lines. */
  precedesSeparators: boolean;
}

export function separates(kind: number, separator: Separator): boolean {
  if (kind === Kind.comma) return separator === "commas" || separator === "undecided";
  return kind === Kind.semicolon && (separator === "semicolons" || separator === "undecided");
}

let decoder: TextDecoder | undefined;

export function decodeText(text: Uint8Array, start: number, end: number): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(text.subarray(start, end));
}

/** One cell of text. A single object is read into again and again. */
export class Token {
  start = 0;
  end = 0;
  /** Meaningful for a number, and 2^53 or more if that is too large to be exact. */
  value = 0;
  digits = 0;
  form: "number" | "empty" | "word" | "endless" = "word";
  /** Where it begins and ends without the hidden characters and backticks round it. */
  private visibleStart = 0;
  private visibleEnd = 0;
  /** Where the first of those stands that has a digit on each side, or -1. */
  private intruderAt = -1;

  /** A number is digits after at most a plus. Quotes may enclose it, with spaces, or enclose nothing. */
  read(text: Uint8Array, start: number, length: number, separator: Separator): void {
    const quoted = kindOf(characterAt(text, start)) === Kind.quote;
    let inQuotes = quoted;
    let [value, digits, signs, spaced, stray] = [0, 0, 0, false, false];
    let at = quoted ? start + 1 : start;
    let [visibleStart, visibleEnd, hiddenAt, intruderAt] = [start, at, -1, -1];
    while (at < length && at - start <= MAX_TOKEN_BYTES) {
      const character = characterAt(text, at);
      const kind = kindOf(character);
      if (kind === Kind.hidden || kind === Kind.backtick) {
        if (digits > 0 && hiddenAt < 0) hiddenAt = at;
        if (at === visibleStart) visibleStart += widthOf(character);
        at += widthOf(character);
        continue;
      }
      if (kind === Kind.digit) {
        intruderAt = hiddenAt;
        value = value * 10 + digitOf(character);
        digits++;
        stray ||= spaced || quoted !== inQuotes;
      } else if (inQuotes && kind === Kind.space) spaced = digits + signs > 0;
      else if (inQuotes && kind === Kind.quote) inQuotes = false;
      else if (kind === Kind.lineBreak || (!inQuotes && (kind <= Kind.control || separates(kind, separator)))) break;
      else stray ||= kind !== Kind.plus || digits + signs++ > 0;
      visibleEnd = at += widthOf(character);
    }
    this.start = start;
    this.end = at;
    this.value = value;
    this.digits = digits;
    this.visibleStart = visibleStart;
    this.visibleEnd = visibleEnd;
    this.intruderAt = intruderAt;
    if (at - start > MAX_TOKEN_BYTES) this.form = "endless";
    else if (stray || inQuotes || intruderAt >= 0 || (digits === 0 && signs > 0)) this.form = "word";
    else this.form = digits > 0 ? "number" : "empty";
  }

  visibleText(text: Uint8Array): string {
    return decodeText(text, this.visibleStart, this.visibleEnd);
  }

  /** The name of what stands unseen between its digits, if anything does. */
  intruder(text: Uint8Array): string | undefined {
    const at = this.intruderAt;
    return at < 0 ? undefined : describeHidden(decodeText(text, at, at + widthOf(characterAt(text, at))));
  }

  /** Without its quotes, since a message adds its own. */
  text(text: Uint8Array): string {
    return decodeText(text, this.start, this.end).replace(/^"(.*)"$/, "$1");
  }
}

/** The line of each number in some text that has been read without fault, and begins on `line`. */
export function linesOfNumbers(text: Uint8Array, line: number, separator: Separator): number[] {
  const lines: number[] = [];
  const token = new Token();
  for (let at = 0, isInComment = false; at < text.length;) {
    const character = characterAt(text, at);
    const kind = kindOf(character);
    isInComment = kind === Kind.comment || (isInComment && kind !== Kind.lineBreak);
    if (kind === Kind.lineBreak) line++;
    if (isInComment || kind <= Kind.lineBreak || kind === Kind.hidden || separates(kind, separator)) {
      at += widthOf(character);
      continue;
    }
    token.read(text, at, text.length, separator);
    if (token.form !== "empty") lines.push(line);
    at = token.end;
  }
  return lines;
}
