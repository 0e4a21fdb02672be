import { TEXT_CAPACITY, WIDE } from "./buffers";
import { narrowByWords } from "./scalar";

/** Narrows ASCII in UTF-16 to bytes, in place at the start of WIDE. Returns how many units it did, which may leave up to 15. O(units). */
export function narrow(units: i32, isBigEndian: bool): i32 {
  assert(units >= 0 && units <= TEXT_CAPACITY);
  if (!ASC_FEATURE_SIMD) return narrowByWords(units, isBigEndian);
  const shift = isBigEndian ? 8 : 0;
  const notAscii = i16x8.splat(isBigEndian ? <i16>0x80ff : <i16>0xff80);
  let done: usize = 0;
  for (; done + 16 <= <usize>units; done += 16) {
    const front = v128.load(2 * done, WIDE);
    const back = v128.load(2 * done, WIDE + 16);
    if (v128.any_true(v128.and(v128.or(front, back), notAscii))) break;
    v128.store(done, i8x16.narrow_i16x8_u(i16x8.shr_u(front, shift), i16x8.shr_u(back, shift)), WIDE);
  }
  return <i32>done;
}
