import { characterAt, digitOf, isNoBreakSpace, Kind, kindOf, widthOf } from "./characters.js";
import { errorCellIn, errorCellInCodePage } from "./error-cells.js";
import { MAX_TOKEN_BYTES } from "./faults.js";
import { decodeText } from "./token.js";

// Where Latin Extended has 128 letters in a row, less 128.
const STAND_IN_LETTERS = 0x100;

export function isLineBreak(byte: number): boolean {
  return byte === 10 || byte === 13;
}

function lineEnd(text: Uint8Array, start: number, length: number): number {
  let end = start;
  while (end < length && end - start < MAX_TOKEN_BYTES && !isLineBreak(text[end])) end++;
  return end;
}

/** The rest of a line, or as much as a token may hold, for a message. */
export function restOfLine(text: Uint8Array, start: number, length: number): string {
  return decodeText(text, start, lineEnd(text, start, length)).trimEnd();
}

/**
 * The same as the rules below see it. Nothing hidden is left, and digits and spaces are ASCII, but for no-break spaces.
 * In a line that is not UTF-8, each high byte becomes some letter, so words are words in any encoding.
 */
export function lineAsSeen(text: Uint8Array, start: number, length: number): string {
  const end = lineEnd(text, start, length);
  const inUtf8 = isUtf8(text, start, end);
  let seen = "";
  for (let at = start, width; at < end; at += width) {
    const character = characterAt(text, at);
    const kind = kindOf(character);
    width = widthOf(character);
    if (kind === Kind.digit) seen += digitOf(character);
    else if (kind === Kind.space) seen += isNoBreakSpace(text, at) ? "\xa0" : text[at] === 9 ? "\t" : " ";
    else if (text[at] >= 128 && !inUtf8) [seen, width] = [seen + String.fromCharCode(STAND_IN_LETTERS + text[at]), 1];
    else if (kind === Kind.hidden) continue;
    else seen += width === 1 ? String.fromCharCode(text[at]) : decodeText(text, at, at + width).normalize("NFKC");
  }
  // eslint-disable-next-line no-control-regex -- a terminal's other codes, such as the one that clears it
  return seen.replace(/\x1b\[[\d;?]*[a-z]/gi, "").trimEnd();
}

export function isUtf8(text: Uint8Array, start: number, end: number): boolean {
  const decoded = decodeText(text, start, end);
  return !decoded.includes("\ufffd") || new TextEncoder().encode(decoded).length === end - start;
}

export function withoutComment(line: string): string {
  return line.replace(/#.*/s, "").trim();
}

/** A line that begins like a number, or is one word and then a row of numbers, is data with a mistake in it. */
export function isTitle(line: string): boolean {
  return !/^["']?\s*[-+−]*\.?\d/.test(withoutComment(line)) && !isWordAndRow(line);
}

export function isWordAndRow(line: string): boolean {
  return /^[^\s,;]+([\s,;]+\d+){2,}[\s,;]*$/.test(withoutComment(line));
}

/** Whether a line begins with what programs write for a missing number. */
export function beginsWithMissingValue(line: string): boolean {
  return /^"?(nan|<?n[/.]?a[.>]?|null|none|nil|undefined|-?inf(inity)?|[-?–—])"?($|\s*[,;#]|\s+(\d|\1))/i.test(line);
}

/** Whether a line that begins with a backtick opens some data. One with words, or one number all alone, may be a title. */
export function opensQuotedData(line: string): boolean {
  return /^`+\s*\+?\d[\d\s,;.e+`]*$/i.test(withoutComment(line)) && !/^`+\s*\d+\s*`+$/.test(line);
}

export function isMarkdownFence(line: string): boolean {
  return /^(```+|~~~+)\s*([a-z][\w+-]*)?$/i.test(line);
}

/** The spreadsheet's error that stands at `start`, with or without quotes, in UTF-8 or a code page. */
export function errorCellAt(text: Uint8Array, start: number, length: number, followsCell = false): string | undefined {
  const from = text[start] === 34 ? start + 1 : start;
  // Most comments begin so, and no error does.
  if (text[from + 1] === 32) return undefined;
  const end = lineEnd(text, from, length);
  return isUtf8(text, from, end)
    ? errorCellIn(lineAsSeen(text, from, length), followsCell)
    : errorCellInCodePage(text.subarray(from, end));
}

/** Whether a number comes straight after something that an editor may show as a line break, but is none here. */
export function isFalseBreakBeforeNumber(text: Uint8Array, at: number): boolean {
  const character = characterAt(text, at);
  const end = at + widthOf(character);
  const mayBreak = kindOf(character) === Kind.hidden || kindOf(character) === Kind.space;
  return (
    mayBreak &&
    kindOf(characterAt(text, end)) === Kind.digit &&
    /[\v\f\x85\u2028\u2029]/.test(decodeText(text, at, end))
  );
}

/** Whether the first comma or semicolon of an input, on this line, is part of a number and no separator. */
export function hasPunctuatedNumber(line: string): boolean {
  const plain = withoutComment(line);
  return /\d\s+\d/.test(plain) || /^\+?[1-9]\d{0,2}(,\d{3}){1,3}(\.\d*)?$/.test(plain);
}

/** "1,000" among commas: no spreadsheet pads one cell with zeros and not the one before. */
export function isSplitThousand(text: Uint8Array, start: number, end: number): boolean {
  if (end - start > 3 || text[end] !== 44 || text[end + 1] !== 48) return false;
  return /^[1-9]\d*,0\d\d(?!\d)/.test(decodeText(text, start, end + 5));
}
