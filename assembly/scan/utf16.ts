import { TEXT_CAPACITY } from "./buffers";

export const UTF16: usize = memory.data(2 * TEXT_CAPACITY + 32, 64);
// A unit takes at most three bytes, and a character is stored as four.
export const UTF8: usize = memory.data(3 * TEXT_CAPACITY + 32, 64);

// U+FFFD in UTF-8, with its first byte lowest.
const REPLACEMENT: u32 = 0xbdbfef;
/** How many units of ASCII go in one step. */
const RUN: i32 = ASC_FEATURE_SIMD ? 16 : 4;
/** After a run that is not all ASCII, so many units go one by one. */
const MIXED_RUN: i32 = 32;

/** Converts the units in UTF16, and returns how many bytes that has put in UTF8. Half of a surrogate pair becomes U+FFFD. O(units). */
export function toUtf8(units: i32, isBigEndian: bool): i32 {
  assert(units >= 0 && units <= TEXT_CAPACITY);
  let length = 0;
  for (let at = 0; at < units;) {
    if (at + RUN <= units && Units.copyIfAscii(at, length, isBigEndian)) {
      at += RUN;
      length += RUN;
      continue;
    }
    for (const end = min(at + MIXED_RUN, units); at < end;) {
      const unit = Units.at(at++, isBigEndian);
      if (unit < 0x80) store<u8>(length++, unit, UTF8);
      else if (unit < 0x800) {
        store<u16>(length, 0x80c0 | (unit >> 6) | ((unit & 63) << 8), UTF8);
        length += 2;
      } else if (unit >> 11 != 0xd800 >> 11) {
        store<u32>(length, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 63) << 16), UTF8);
        length += 3;
      } else {
        const next = at < units ? Units.at(at, isBigEndian) : 0;
        const isPair = unit < 0xdc00 && next >> 10 == 0xdc00 >> 10;
        store<u32>(length, isPair ? encodePair(unit, next) : REPLACEMENT, UTF8);
        at += <i32>isPair;
        length += isPair ? 4 : 3;
      }
    }
  }
  return length;
}
function encodePair(high: u32, low: u32): u32 {
  const code = 0x10000 + ((high & 1023) << 10) + (low & 1023);
  return 0x808080f0 | (code >> 18) | ((code >> 4) & 0x3f00) | ((code << 10) & 0x3f0000) | ((code & 63) << 24);
}

@unmanaged
class Units {
  @inline
  static at(index: i32, isBigEndian: bool): u32 {
    const unit = <u32>load<u16>(index << 1, UTF16);
    return isBigEndian ? (unit >> 8) | ((unit & 255) << 8) : unit;
  }

  @inline
  static copyIfAscii(from: i32, to: i32, isBigEndian: bool): bool {
    const shift = isBigEndian ? 8 : 0;
    const notAscii: u64 = isBigEndian ? 0x80ff80ff80ff80ff : 0xff80ff80ff80ff80;
    if (ASC_FEATURE_SIMD) {
      const front = v128.load(from << 1, UTF16);
      const back = v128.load(from << 1, UTF16 + 16);
      v128.store(to, i8x16.narrow_i16x8_u(i16x8.shr_u(front, shift), i16x8.shr_u(back, shift)), UTF8);
      return !v128.any_true(v128.and(v128.or(front, back), i64x2.splat(notAscii)));
    }
    const word = load<u64>(from << 1, UTF16);
    const pairs = ((word >> shift) | (word >> (shift + 8))) & 0x0000ffff0000ffff;
    store<u32>(to, <u32>(pairs | (pairs >> 16)), UTF8);
    return !(word & notAscii);
  }
}
