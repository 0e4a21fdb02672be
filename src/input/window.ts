import { TEXT_CAPACITY } from "../engine/kernels.js";
import { MAX_TOKEN_BYTES } from "./faults.js";
import { isLineBreak } from "./lines.js";

// One byte stays free for the space that closes the last token.
export const WINDOW_BYTES = TEXT_CAPACITY - 1;
const LOOK_AHEAD_BYTES = MAX_TOKEN_BYTES + 16;
export const SPACE = 32;

/** How much of a window may be read now. A last CR may be half of a CRLF. */
export function settledLength(text: Uint8Array, filled: number): number {
  return text[filled - 1] === 13 ? filled - 1 : filled;
}

/** Where the kernel's scan of a window ends: after its last white space, or at 0 if none is near the end. */
export function scanEnd(text: Uint8Array, length: number): number {
  return lastPlace(text, length, isAsciiSpace);
}

/** Where the tokenizer stops: a token is read only when all that decides its meaning has arrived. */
export function tokenizerEnd(text: Uint8Array, length: number): number {
  return Math.max(lastPlace(text, length, isLineBreak), length - LOOK_AHEAD_BYTES);
}

function isAsciiSpace(byte: number): boolean {
  return byte === SPACE || byte === 9 || isLineBreak(byte);
}

/** The place just after the last matching byte near the end, or 0. */
function lastPlace(text: Uint8Array, length: number, matches: (byte: number) => boolean): number {
  for (let end = length; end > 0 && end > length - LOOK_AHEAD_BYTES; end--) if (matches(text[end - 1])) return end;
  return 0;
}
