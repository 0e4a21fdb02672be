import { TEXT_CAPACITY } from "../../kernels.js";
import { MAX_TOKEN_BYTES } from "./faults.js";
import { LONGEST_COLOUR_CODE } from "./hidden.js";
import { isLineBreak } from "./lines.js";

// One byte stays free for the line break that closes the last line.
export const WINDOW_BYTES = TEXT_CAPACITY - 1;
/** A token is read only when all that decides its meaning has arrived: the end of its line, or this much. */
export const LOOK_AHEAD_BYTES = MAX_TOKEN_BYTES + LONGEST_COLOUR_CODE;

/** How much of a window may be read now. A last CR may be half of a CRLF. */
export function settledLength(text: Uint8Array, filled: number): number {
  return text[filled - 1] === 13 ? filled - 1 : filled;
}

/** The place just after the last line break, if one is near the end; otherwise `from`. */
export function lastLineEnd(text: Uint8Array, from: number, to: number): number {
  return lastPlace(text, from, to, isLineBreak);
}

/** Where the line that ends at `to` begins, if it is a short one and all of it lies after `from`. */
export function lastLineStart(
  text: Uint8Array,
  from: number,
  to: number,
  fromIsLineStart: boolean,
): number | undefined {
  if (to === from || !isLineBreak(text[to - 1])) return undefined;
  const start = lastLineEnd(text, from, text[to - 1] === 10 && text[to - 2] === 13 ? to - 2 : to - 1);
  return start > from || (fromIsLineStart && to - from < LOOK_AHEAD_BYTES) ? start : undefined;
}

export function lastSpaceEnd(text: Uint8Array, from: number, to: number): number {
  return lastPlace(text, from, to, (byte) => byte === 32 || byte === 9);
}

/** The end of the line that `place` is in, if that is near; otherwise the place. Never past `to`. */
export function nextLineEnd(text: Uint8Array, place: number, to: number): number {
  for (let at = place; at < to && at < place + LOOK_AHEAD_BYTES; at++) {
    if (isLineBreak(text[at])) return Math.min(text[at] === 13 && text[at + 1] === 10 ? at + 2 : at + 1, to);
  }
  return Math.min(place, to);
}

function lastPlace(text: Uint8Array, from: number, to: number, matches: (byte: number) => boolean): number {
  for (let end = to; end > from && end > to - LOOK_AHEAD_BYTES; end--) if (matches(text[end - 1])) return end;
  return from;
}

/** How many numbers some text has, if it is only those and blanks. No later byte can then change their meaning. */
export function countPlainNumbers(text: Uint8Array, from: number, to: number): number | undefined {
  const piece = String.fromCharCode(...text.subarray(from, to));
  return /^[ \t]*(\+?\d+[ \t]+)*$/.test(piece) ? (piece.match(/\d+/g)?.length ?? 0) : undefined;
}
