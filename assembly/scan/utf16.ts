import { TEXT_CAPACITY } from "./buffers";

export const UTF16: usize = memory.data(2 * TEXT_CAPACITY + 32, 64);
// A unit takes at most three bytes, and a character is stored as four.
export const UTF8: usize = memory.data(3 * TEXT_CAPACITY + 32, 64);

const REPLACEMENT: u32 = 0xfffd;
/** How many units of ASCII go in one step. */
const RUN: i32 = ASC_FEATURE_SIMD ? 16 : 4;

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
    for (const end = min(at + RUN, units); at < end;) {
      let code = Units.at(at++, isBigEndian);
      if (code >> 11 == 0xd800 >> 11) {
        const isPair = code < 0xdc00 && at < units && Units.at(at, isBigEndian) >> 10 == 0xdc00 >> 10;
        code = isPair ? 0x10000 + ((code & 1023) << 10) + (Units.at(at++, isBigEndian) & 1023) : REPLACEMENT;
      }
      length += Units.encode(code, length);
    }
  }
  return length;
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

  /** Returns the character's length. */
  @inline
  static encode(code: u32, to: i32): i32 {
    if (code < 0x80) {
      store<u8>(to, code, UTF8);
      return 1;
    }
    // Six bits to a byte, as for a character of four bytes. A shorter one drops the first of those.
    const sixes = (code >> 18) | ((code >> 4) & 0x3f00) | ((code << 10) & 0x3f0000) | ((code & 63) << 24);
    if (code < 0x800) {
      store<u32>(to, (sixes >> 16) | 0x80c0, UTF8);
      return 2;
    }
    store<u32>(to, code < 0x10000 ? (sixes >> 8) | 0x8080e0 : sixes | 0x808080f0, UTF8);
    return code < 0x10000 ? 3 : 4;
  }
}
