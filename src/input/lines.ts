import { MAX_TOKEN_BYTES } from "./faults.js";
import { decodeText } from "./token.js";

export function isLineBreak(byte: number): boolean {
  return byte === 10 || byte === 13;
}

/** The rest of a line, or as much as a token may hold. */
export function restOfLine(text: Uint8Array, start: number, length: number): string {
  let end = start;
  while (end < length && end - start < MAX_TOKEN_BYTES && !isLineBreak(text[end])) end++;
  return decodeText(text, start, end).trimEnd();
}

function plainly(line: string): string {
  return line.normalize("NFKC").replace(/#.*/s, "");
}

/** A line that begins like a number, or is one word and then a row of numbers, is data with a mistake in it. */
export function isTitle(line: string): boolean {
  const plain = plainly(line);
  return !/^["']?\s*[-+−]*\.?\d/.test(plain) && !/^[^\s,;]+([\s,;]+\d+){2,}[\s,;]*$/.test(plain);
}

/** Whether the first comma or semicolon of an input, on this line, is part of a number and no separator. */
export function hasPunctuatedNumber(line: string): boolean {
  const plain = plainly(line);
  return /\d\s+\d/.test(plain) || /^\+?[1-9]\d{0,2}(,\d{3}){1,3}\s*$/.test(plain);
}

/** "1,000" among commas: no spreadsheet pads one cell with zeros and not the one before. */
export function isSplitThousand(text: Uint8Array, start: number, end: number): boolean {
  if (end - start > 3 || text[end] !== 44 || text[end + 1] !== 48) return false;
  return /^[1-9]\d*,0\d\d(?!\d)/.test(decodeText(text, start, end + 5));
}
