export const TEXT_CAPACITY: i32 = 65536;
export const MOST_NUMBERS: i32 = TEXT_CAPACITY / 2;

export const BLOCK: usize = 64;

// Digits are loaded backwards from a number's end, and blocks run past the text, so it has a margin each side.
export const TEXT: usize = memory.data(TEXT_CAPACITY + 3 * <i32>BLOCK, 64) + BLOCK;
// Numbers are handled eight at a time, so these have room for a few more than there can be.
export const NUMBERS: usize = memory.data((MOST_NUMBERS + 8) * 8, 64);
/** For each number, the 16-bit offset in TEXT of the byte after it. There is one spare before the first. */
export const ENDS: usize = memory.data((MOST_NUMBERS + 16) * 2, 64) + 16;

export const MOST_GAPS: i32 = 17;
/** The gaps of a layout, 16 bytes each. See layout.ts. */
export const GAPS: usize = memory.data(16 * MOST_GAPS, 16);

export function gapLength(gap: usize): i32 {
  return load<u8>(gap, GAPS + 15);
}

/** What the last scan got through. */
@final
@unmanaged
class Scanned {
  /** The offset in TEXT where it stopped. */
  end: i32;
  lineBreaks: i32;
  breaksAfterNumbers: i32;
  column: i32;
  hasWords: bool;
  isPacked: bool;
}

export const scanned = changetype<Scanned>(memory.data(offsetof<Scanned>(), 16));

/** A vector of one byte. V8 rebuilds a constant vector at each use, but keeps a loaded one in a register. */
export function everyByte(byte: u8): v128 {
  const cell = memory.data(16, 16);
  store<u8>(cell, byte);
  return v128.load8_splat(cell);
}
