import { MAX_TOKEN_BYTES, SPREADSHEET_ERROR } from "./faults.js";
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

export function isMarkdownFence(line: string): boolean {
  return /^(```+|~~~+)\s*([a-z][\w+-]*)?$/i.test(line);
}

/** Distinct words, at least one for each column, of which none begins like a number or is mostly digits. */
export function isColumnNames(line: string, width: number): boolean {
  const plain = plainly(line).replaceAll('"', "");
  const names = plain
    .split(/[,;]/.test(plain) ? /[,;]/ : /\s/)
    .map((name) => name.trim())
    .filter(Boolean);
  return (
    new Set(names).size >= width &&
    names.every((name) => /^[a-z\xc0-\u1fff\u3040-\ud7ff]/i.test(name) && !/^.\d{2,}$/.test(name))
  );
}

/** The error that begins what would be a comment, if it stands as a cell does and not in a sentence. */
export function spreadsheetErrorIn(comment: string): string | undefined {
  const error = SPREADSHEET_ERROR.exec(comment)?.[0];
  return error !== undefined && /^\s*($|[,;#\d])/.test(comment.slice(error.length)) ? error : undefined;
}

/** Whether the first comma or semicolon of an input, on this line, is part of a number and no separator. */
export function hasPunctuatedNumber(line: string): boolean {
  const plain = plainly(line);
  return /\d\s+\d/.test(plain) || /^\+?[1-9]\d{0,2}(,\d{3}){1,3}(\.\d*)?\s*$/.test(plain);
}

/** "1,000" among commas: no spreadsheet pads one cell with zeros and not the one before. */
export function isSplitThousand(text: Uint8Array, start: number, end: number): boolean {
  if (end - start > 3 || text[end] !== 44 || text[end + 1] !== 48) return false;
  return /^[1-9]\d*,0\d\d(?!\d)/.test(decodeText(text, start, end + 5));
}
