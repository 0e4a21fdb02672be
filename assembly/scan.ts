const TEXT_CAPACITY: i32 = 65536;
const BLOCK: usize = 64;
const NUMBER_CAPACITY: i32 = TEXT_CAPACITY / 2 + 8;

// Digits are loaded backwards from a number's end, and blocks run past the text, so it has a margin each side.
export const TEXT: usize = memory.data(TEXT_CAPACITY + 3 * <i32>BLOCK, 64) + BLOCK;
export const NUMBERS: usize = memory.data(NUMBER_CAPACITY * 8, 64);
const SAVED_BLOCK: usize = memory.data(<i32>BLOCK, 64);

// Indexed by a byte's low four bits: the white space byte that has them, if any.
const SPACES: usize = memory.data<u8>([32, 0, 0, 0, 0, 0, 0, 0, 0, 9, 10, 0, 0, 13, 0, 0], 16);
const BEFORE_ZERO: u8 = 47;
const MAX_EXACT: u64 = 9007199254740991;

let breaks: i32 = 0;

/** How many lines ended in the text of the last scan. */
export function lineBreaks(): i32 {
  return breaks;
}

/**
 * Turns the first `length` bytes of TEXT, which must end in white space, into NUMBERS and returns their count.
 * Returns -1 if they hold anything but ASCII white space and exact numbers of up to 16 digits.
 */
export function scan(length: i32): i32 {
  const end = TEXT + <usize>length;
  memory.copy(SAVED_BLOCK, end, BLOCK);
  memory.fill(end, 32, BLOCK);
  const count = isPlain(end) ? convert(end) : -1;
  memory.copy(end, SAVED_BLOCK, BLOCK);
  return count;
}

/** Checks every byte and counts line breaks on the way. */
function isPlain(end: usize): bool {
  const spaces = v128.load(SPACES);
  const lineFeed = i8x16.splat(10);
  const carriageReturn = i8x16.splat(13);
  // Adding 80 wraps the digits, and nothing else, to the ten lowest signed bytes.
  const digitsToLowest = i8x16.splat(80);
  const pastLowestDigits = i8x16.splat(-118);
  let plain = i8x16.splat(-1);
  let count = 0;
  for (let at = TEXT; at < end; at += 16) {
    const bytes = v128.load(at);
    const isDigit = i8x16.lt_s(i8x16.add(bytes, digitsToLowest), pastLowestDigits);
    const isSpace = i8x16.eq(i8x16.swizzle(spaces, v128.and(bytes, i8x16.splat(15))), bytes);
    plain = v128.and(plain, v128.or(isDigit, isSpace));
    const isLoneReturn = v128.andnot(i8x16.eq(bytes, carriageReturn), i8x16.eq(v128.load(at, 1), lineFeed));
    count += popcnt(i8x16.bitmask(v128.or(i8x16.eq(bytes, lineFeed), isLoneReturn)));
  }
  breaks = count;
  return i8x16.all_true(plain);
}

function convert(end: usize): i32 {
  const beforeZero = i8x16.splat(BEFORE_ZERO);
  let out = NUMBERS;
  let carry: u64 = 0;
  for (let block = TEXT; block < end; block += BLOCK) {
    const digits = Digits.inBlock(block, beforeZero);
    let numberEnds = ~digits & ((digits << 1) | carry);
    carry = digits >> 63;
    while (numberEnds) {
      const numberEnd = block + <usize>ctz(numberEnds);
      numberEnds &= numberEnds - 1;
      const word = load<u64>(numberEnd - 8);
      let value = Digits.value(word);
      if (Digits.runOn(word, numberEnd - 9)) {
        const higher = load<u64>(numberEnd - 16);
        value += Digits.value(higher) * 100000000;
        if (Digits.runOn(higher, numberEnd - 17) || value > MAX_EXACT) return -1;
      }
      store<f64>(out, <f64>(<i64>value));
      out += 8;
    }
  }
  return <i32>((out - NUMBERS) >> 3);
}

/** Bit tricks on plain text, where only digits have bit 4 set. */
@unmanaged
class Digits {
  /** One bit for each of 64 bytes. */
  @inline
  static inBlock(at: usize, beforeZero: v128): u64 {
    const first = <u64>i8x16.bitmask(i8x16.gt_s(v128.load(at), beforeZero));
    const second = <u64>i8x16.bitmask(i8x16.gt_s(v128.load(at, 16), beforeZero));
    const third = <u64>i8x16.bitmask(i8x16.gt_s(v128.load(at, 32), beforeZero));
    const fourth = <u64>i8x16.bitmask(i8x16.gt_s(v128.load(at, 48), beforeZero));
    return first | (second << 16) | (third << 32) | (fourth << 48);
  }

  @inline
  static gaps(word: u64): u64 {
    return ~word & 0x1010101010101010;
  }

  /** Whether the word and the byte before it are all digits. One test, as eight digits alone are common. */
  @inline
  static runOn(word: u64, before: usize): bool {
    return (Digits.gaps(word) | (~load<u8>(before) & 16)) == 0;
  }

  /** The number that ends the word: drop all up to the last gap, then join digits in twos, fours and eights. */
  @inline
  static value(word: u64): u64 {
    const kept = <u64>(i64.MIN_VALUE >> clz(Digits.gaps(word) | 1));
    const twos = ((word & kept & 0x0f0f0f0f0f0f0f0f) * 2561) >> 8;
    const fours = ((twos & 0x00ff00ff00ff00ff) * 6553601) >> 16;
    return ((fours & 0x0000ffff0000ffff) * 42949672960001) >> 32;
  }
}
