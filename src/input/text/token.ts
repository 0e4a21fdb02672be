import { characterAt, digitOf, Kind, kindOf, widthOf } from "./characters.js";
import { MAX_TOKEN_BYTES } from "./faults.js";

export type Separator = "undecided" | "spaces" | "commas" | "semicolons";

export function separates(kind: number, separator: Separator): boolean {
  if (kind === Kind.comma) return separator === "commas" || separator === "undecided";
  return kind === Kind.semicolon && (separator === "semicolons" || separator === "undecided");
}

let decoder: TextDecoder | undefined;

export function decodeText(text: Uint8Array, start: number, end: number): string {
  return (decoder ??= new TextDecoder()).decode(text.subarray(start, end));
}

/** One cell of text. A single object is read into again and again. */
export class Token {
  start = 0;
  end = 0;
  /** Meaningful for a number, and 2^53 or more if that is too large to be exact. */
  value = 0;
  form: "number" | "empty" | "word" | "endless" = "word";

  /** A number is digits after at most a plus. Quotes may enclose it, with spaces, or enclose nothing. */
  read(text: Uint8Array, start: number, length: number, separator: Separator): void {
    const quoted = kindOf(characterAt(text, start)) === Kind.quote;
    let inQuotes = quoted;
    let [value, digits, signs, spaced, stray] = [0, 0, 0, false, false];
    let at = quoted ? start + 1 : start;
    while (at < length && at - start <= MAX_TOKEN_BYTES) {
      const character = characterAt(text, at);
      const kind = kindOf(character);
      if (kind === Kind.digit) {
        value = value * 10 + digitOf(character);
        digits++;
        stray ||= spaced || quoted !== inQuotes;
      } else if (inQuotes && kind === Kind.space) spaced = digits + signs > 0;
      else if (inQuotes && kind === Kind.quote) inQuotes = false;
      else if (kind === Kind.lineBreak || (!inQuotes && (kind <= Kind.control || separates(kind, separator)))) break;
      else stray ||= kind !== Kind.plus || digits + signs++ > 0;
      at += widthOf(character);
    }
    this.start = start;
    this.end = at;
    this.value = value;
    if (at - start > MAX_TOKEN_BYTES) this.form = "endless";
    else if (stray || inQuotes || (digits === 0 && signs > 0)) this.form = "word";
    else this.form = digits > 0 ? "number" : "empty";
  }

  /** Without its quotes, since a message adds its own. */
  text(text: Uint8Array): string {
    return decodeText(text, this.start, this.end).replace(/^"(.*)"$/, "$1");
  }
}
