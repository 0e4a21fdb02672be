import { BLOCK, ENDS, scanned, TEXT, TEXT_CAPACITY } from "./buffers";
import { convert } from "./digits";
import { findPlainEnds } from "./ends";
import { scanPlainByWords } from "./scalar";

const SAVED_BLOCK: usize = memory.data(<i32>BLOCK, 64);

/** Puts spaces round some text, as vectors read past both its ends. The byte before it has been read, and stays changed. */
export function fence(from: i32, to: i32): void {
  assert(from >= 0 && from <= to && to <= TEXT_CAPACITY);
  store<u8>(TEXT + from - 1, 32);
  for (let at: usize = 0; at < BLOCK; at += 16) {
    v128.store(at, v128.load(TEXT + to + at), SAVED_BLOCK);
    v128.store(TEXT + to + at, i8x16.splat(32));
  }
}

export function unfence(to: i32): void {
  for (let at: usize = 0; at < BLOCK; at += 16) v128.store(TEXT + to + at, v128.load(at, SAVED_BLOCK));
}

export function endOf(number: i32): i32 {
  return load<u16>(ENDS + 2 * number);
}

/**
 * Turns TEXT from `from` to `to`, which ends in white space, into NUMBERS and returns their count. It stops before the
 * first line with anything but ASCII white space and exact numbers of up to 16 digits, or a little sooner. O(bytes).
 */
export function scanPlain(from: i32, to: i32, packs: bool): i32 {
  assert(to == from || (load<u8>(TEXT + to - 1) ^ 48) > 9);
  if (!ASC_FEATURE_SIMD) return scanPlainByWords(from, to);
  fence(from, to);
  const found = findPlainEnds(from, to);
  let count = convert(found, packs);
  // Counting the lines again up to a number that is too long is quicker than taking back all those after it.
  if (count < found) count = findPlainEnds(from, from + ((endOf(count) - from) & -(<i32>BLOCK)));
  if (scanned.end < to) {
    let end = scanned.end;
    for (; end > from && !endsLine(end - 1); end--);
    scanned.end = end;
    while (count > 0 && endOf(count - 1) >= end) count--;
  }
  unfence(to);
  return count;
}

/** How many lines ended in the text that the last scan took. */
export function lineBreaks(): i32 {
  return scanned.lineBreaks;
}

/** Where in TEXT the last scan stopped. */
export function scannedTo(): i32 {
  return scanned.end;
}

function endsLine(at: i32): bool {
  const byte = load<u8>(TEXT + at);
  return byte == 10 || (byte == 13 && load<u8>(TEXT + at + 1) != 10);
}
