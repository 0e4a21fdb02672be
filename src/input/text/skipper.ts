import { characterAt, Kind, kindOf } from "./characters.js";
import type { Fault } from "../fault.js";
import { binary, numberInSkippedText, tooMuchTitle } from "./faults.js";
import { errorCellAt, isFalseBreakBeforeNumber, isLineBreak, isMarkdownFence, isTitle } from "./lines.js";
import { beginsWithMissingValue, lineAsSeen, opensQuotedData, restOfLine } from "./lines.js";
import { Titles } from "./titles.js";
import type { Place, Token } from "./token.js";

/** Passes over text that is no data, up to the end of its line: comments, fences and titles. */
export class Skipper {
  readonly titles = new Titles();
  fault: Fault | undefined;
  private skipping: "title" | "comment" | undefined;

  constructor(private readonly isPlan: boolean) {}

  get isSkipping(): boolean {
    return this.skipping !== undefined;
  }

  beginComment(): void {
    this.skipping = "comment";
  }

  /** Begins to skip a line that has no number yet, if from this token on it is a fence or a title. */
  beginLine({ start, form }: Token, text: Uint8Array, length: number, { line, index }: Place): boolean {
    const isWord = form === "word" || form === "endless";
    if (!isWord && kindOf(characterAt(text, start)) !== Kind.backtick) return false;
    const seen = lineAsSeen(text, start, length);
    // A plan states no counts, so nothing else would show that this was its first number.
    if (this.isPlan && beginsWithMissingValue(seen)) return false;
    // Between numbers, a language whose name ends in a digit has surely run into the next one.
    if (isMarkdownFence(seen) && (index === 0 || !/\d$/.test(seen))) {
      this.titles.addFence(seen, line);
      this.skipping = "comment";
    } else if (index === 0 && isTitle(seen) && !opensQuotedData(seen) && !errorCellAt(text, start, length)) {
      this.titles.add(restOfLine(text, start, length), seen, line);
      this.skipping = "title";
    }
    return this.isSkipping;
  }

  /** Returns where the line ends, or `stop` if that comes first. */
  skip(text: Uint8Array, start: number, stop: number, line: number): number {
    let at = start;
    for (; at < stop; at++) {
      const byte = text[at];
      if (byte >= 32 && byte < 128) continue;
      if (isLineBreak(byte)) break;
      if (kindOf(characterAt(text, at)) === Kind.control) this.fault ??= binary(byte, line);
      if (isFalseBreakBeforeNumber(text, at)) this.fault ??= numberInSkippedText(line);
    }
    if (this.skipping === "title") this.titles.addBytes(at - start);
    if (this.titles.arePastLimit) this.fault = tooMuchTitle(line);
    if (at < stop) this.skipping = undefined;
    return at;
  }
}
