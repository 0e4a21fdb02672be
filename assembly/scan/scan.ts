import { BLOCK, TEXT } from "./buffers";
import { convert } from "./digits";
import { breaks, findEnds } from "./ends";

const SAVED_BLOCK: usize = memory.data(<i32>BLOCK, 64);

/**
 * Turns the first `length` bytes of TEXT, which must end in white space, into NUMBERS and returns their count.
 * Returns -1 if they hold anything but ASCII white space and exact numbers of up to 16 digits.
 */
export function scan(length: i32): i32 {
  const end = TEXT + <usize>length;
  memory.copy(SAVED_BLOCK, end, BLOCK);
  memory.fill(end, 32, BLOCK);
  const count = findEnds(length);
  memory.copy(end, SAVED_BLOCK, BLOCK);
  return count >= 0 && convert(count) ? count : -1;
}

/** How many lines ended in the text of the last scan. */
export function lineBreaks(): i32 {
  return breaks;
}
