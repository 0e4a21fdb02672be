import { MAX_EXACT } from "../times";
import { ENDS, everyByte, MOST_NUMBERS, NUMBERS, scanned, TEXT } from "./buffers";
import { valueOfEight } from "./word";

// A word is the eight bytes of text that end a number. Two share a vector. For the word "7 912345":
//
//   reversed         5   4   3   2   1   9   _   7     REVERSE_WORDS puts the units in the lowest byte
//   gaps            00  00  00  00  00  00  ff  00     the bytes that are no digit
//   gaps - 1        ff  ff  ff  ff  ff  ff  fe  00     as one 64-bit number, so the borrow stops at the first gap
//   digits           5   4   3   2   1   9   0   0     only the bytes that are set there, and not in gaps
//   twos               45      23      91       0      (5 + 4·256) · 266 has 5 + 4·10 in its high byte: 266 = 256 + 10
//   fours                2345              91          1·45 + 100·23, by JOIN_FOURS
//   eights                      912345                 1·2345 + 10000·91, by JOIN_EIGHTS
const REVERSE_WORDS: usize = memory.data<u8>([7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8], 16);
const JOIN_TWOS: usize = memory.data<u16>([266, 266, 266, 266, 266, 266, 266, 266], 16);
const JOIN_FOURS: usize = memory.data<u16>([1, 100, 1, 100, 1, 100, 1, 100], 16);
const JOIN_EIGHTS: usize = memory.data<u16>([1, 10000, 1, 10000, 1, 10000, 1, 10000], 16);
const NINES: usize = memory.data<u16>([9, 9, 9, 9, 9, 9, 9, 9], 16);

/**
 * Fills NUMBERS from ENDS. Returns how many come before one that has over 16 digits, or is too large to be exact.
 * If it `packs`, and none has over 8 digits, they are left as 32-bit integers, which are half the bytes to hand over.
 */
export function convert(count: i32, packs: bool): i32 {
  scanned.isPacked = packs;
  const zero = everyByte(48);
  const nine = everyByte(9);
  const minusOne = everyByte(255);
  const reverse = v128.load(REVERSE_WORDS);
  const twos = v128.load(JOIN_TWOS);
  const fours = v128.load(JOIN_FOURS);
  const eights = v128.load(JOIN_EIGHTS);
  const nines = v128.load(NINES);
  const endsBytes = (<usize>count) << 1;
  // The first number has no neighbour to measure from, so it is made to look long.
  store<u16>(ENDS - 2, load<u16>(ENDS) - 10);

  for (let at: usize = 0; at < endsBytes; at += 16) {
    const a = Words.inFours(Words.pair(at, 0), reverse, zero, nine, minusOne, twos, fours);
    const b = Words.inFours(Words.pair(at, 4), reverse, zero, nine, minusOne, twos, fours);
    const front = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(a, b), eights);
    const c = Words.inFours(Words.pair(at, 8), reverse, zero, nine, minusOne, twos, fours);
    const d = Words.inFours(Words.pair(at, 12), reverse, zero, nine, minusOne, twos, fours);
    const back = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(c, d), eights);
    if (packs) {
      v128.store(at << 1, front, NUMBERS);
      v128.store(at << 1, back, NUMBERS + 16);
    } else {
      Words.store(at << 2, 0, front);
      Words.store(at << 2, 32, back);
    }

    // Only a number that ends over nine bytes after the one before can have over eight digits.
    const overNine = i16x8.sub_sat_u(i16x8.sub(v128.load(at, ENDS), v128.load(at, ENDS - 2)), nines);
    if (!v128.any_true(overNine)) continue;
    for (let long = i16x8.bitmask(i16x8.ne(overNine, i16x8.splat(0))); long; long &= long - 1) {
      const one = at + 2 * ctz(long);
      const end = TEXT + load<u16>(one, ENDS);
      if (one >= endsBytes || Words.gaps(load<u64>(end - 8)) || (load<u8>(end - 9) ^ 48) > 9) continue;
      if (packs) return convert(count, false);
      if (!Words.addHighDigits(NUMBERS + (one << 2), end)) return <i32>(one >> 1);
    }
  }
  return count;
}

/** Widens `count` packed numbers in place, from the last to the first. O(count). */
export function unpack(count: i32): void {
  assert(count >= 0 && count <= MOST_NUMBERS);
  // Without SIMD, no scan packs.
  if (!ASC_FEATURE_SIMD) return;
  for (let at = (<isize>((count - 1) & ~7)) << 2; at >= 0; at -= 32) {
    const a = f64x2.convert_low_i32x4_s(v128.load64_zero(at, NUMBERS));
    const b = f64x2.convert_low_i32x4_s(v128.load64_zero(at, NUMBERS + 8));
    const c = f64x2.convert_low_i32x4_s(v128.load64_zero(at, NUMBERS + 16));
    const d = f64x2.convert_low_i32x4_s(v128.load64_zero(at, NUMBERS + 24));
    v128.store(at << 1, a, NUMBERS);
    v128.store(at << 1, b, NUMBERS + 16);
    v128.store(at << 1, c, NUMBERS + 32);
    v128.store(at << 1, d, NUMBERS + 48);
  }
}

/** One of the numbers of a scan that is still packed. */
export function packedNumber(index: i32): i32 {
  return load<i32>(index << 2, NUMBERS);
}

/** Whether the last scan left its numbers packed. */
export function isPacked(): bool {
  return scanned.isPacked;
}

@unmanaged
class Words {
  @inline
  static pair(at: usize, offset: usize): v128 {
    const first = v128.load64_zero(load<u16>(at + offset, ENDS), TEXT - 8);
    return v128.load64_lane(load<u16>(at + offset, ENDS + 2), first, 1, TEXT - 8);
  }

  /** The digits that end two words, as four numbers of up to four digits. */
  @inline
  static inFours(words: v128, reverse: v128, zero: v128, nine: v128, minusOne: v128, twos: v128, fours: v128): v128 {
    const bytes = v128.xor(i8x16.swizzle(words, reverse), zero);
    const gaps = i8x16.gt_s(bytes, nine);
    const digits = v128.and(v128.andnot(bytes, gaps), i64x2.add(gaps, minusOne));
    return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, twos), 8), fours);
  }

  @inline
  static store(at: usize, offset: usize, values: v128): void {
    v128.store(at + offset, f64x2.convert_low_i32x4_s(values), NUMBERS);
    v128.store(at + offset, f64x2.convert_low_i32x4_s(v128.shuffle<i32>(values, values, 2, 3, 2, 3)), NUMBERS + 16);
  }

  /** Adds any digits before the last eight. */
  @inline
  static addHighDigits(number: usize, end: usize): bool {
    const word = load<u64>(end - 16);
    const kept = <u64>(i64.MIN_VALUE >> clz(Words.gaps(word) | 1));
    const value = <f64>valueOfEight(word & kept) * 1e8 + load<f64>(number);
    store<f64>(number, value);
    return value <= MAX_EXACT && (Words.gaps(word) != 0 || (load<u8>(end - 17) ^ 48) > 9);
  }

  /** The top bit of each ASCII byte that is no digit: 0x76 takes 10 to 0x80. */
  @inline
  static gaps(word: u64): u64 {
    return ((word ^ 0x3030303030303030) + 0x7676767676767676) & 0x8080808080808080;
  }
}
