import { BLOCK, ENDS, everyByte, scanned, TEXT } from "./buffers";

// A number ends where a byte that is no digit follows one that is. For the eight bytes "17 4 35\n":
//
//   bytes            1  7  _  4  _  3  5  \n
//   is no digit      0  0  1  0  1  0  0  1
//   the one before   1  0  0  1  0  1  0  0      the same test on a load one byte earlier
//   ends             0  0  1  0  1  0  0  1      the first and not the second: the mask 0b10010100
//   PLACES[mask]     2, 4, 7, 0                  four 16-bit numbers, as eight bytes end at most four numbers
//
// Adding the bytes' offset times IN_EACH_PLACE adds it to all four at once.
const PLACES: usize = memory.data(256 * 8, 64);
if (ASC_FEATURE_SIMD) for (let mask: u32 = 0; mask < 256; mask++) fillPlaces(mask);
const IN_EACH_PLACE: u64 = 0x0001000100010001;

function fillPlaces(mask: u32): void {
  let places: u64 = 0;
  for (let bit = 7; bit >= 0; bit--) if (mask & (1 << bit)) places = (places << 16) | bit;
  store<u64>(PLACES + (mask << 3), places);
}

/**
 * Fills ENDS and counts lines, a block at a time, until `to` or a block with a byte that is no digit or white space.
 * Returns how many numbers end before that, and leaves the place in `scanned`.
 */
export function findPlainEnds(from: usize, to: usize): i32 {
  const zero = everyByte(48);
  const nine = everyByte(9);
  const space = everyByte(32);
  const lineFeed = everyByte(10);
  let lineFeeds = i16x8.splat(0);
  let loneReturns = 0;
  let out = ENDS;
  let at = from;
  for (let offsets = <u64>from * IN_EACH_PLACE; at < to; at += BLOCK, offsets += 64 * IN_EACH_PLACE) {
    const a = v128.load(at, TEXT);
    const b = v128.load(at, TEXT + 16);
    const c = v128.load(at, TEXT + 32);
    const d = v128.load(at, TEXT + 48);
    const front = i8x16.max_u(Bytes.digits(a, zero, space, lineFeed), Bytes.digits(b, zero, space, lineFeed));
    const back = i8x16.max_u(Bytes.digits(c, zero, space, lineFeed), Bytes.digits(d, zero, space, lineFeed));
    if (v128.any_true(i8x16.sub_sat_u(i8x16.max_u(front, back), nine))) {
      const found = Bytes.loneReturns(at, zero, nine, space, lineFeed);
      if (found < 0) break;
      loneReturns += found;
    }
    // A true lane is -1, so subtracting counts. Pairs of bytes are widened first, as a byte would overflow.
    const frontFeeds = i8x16.add(i8x16.eq(a, lineFeed), i8x16.eq(b, lineFeed));
    const backFeeds = i8x16.add(i8x16.eq(c, lineFeed), i8x16.eq(d, lineFeed));
    lineFeeds = i16x8.sub(lineFeeds, i16x8.extadd_pairwise_i8x16_s(i8x16.add(frontFeeds, backFeeds)));

    out = Bytes.writeEnds(out, Bytes.plainEnds(a, v128.load(at, TEXT - 1), zero), offsets);
    out = Bytes.writeEnds(out, Bytes.plainEnds(b, v128.load(at, TEXT + 15), zero), offsets + 16 * IN_EACH_PLACE);
    out = Bytes.writeEnds(out, Bytes.plainEnds(c, v128.load(at, TEXT + 31), zero), offsets + 32 * IN_EACH_PLACE);
    out = Bytes.writeEnds(out, Bytes.plainEnds(d, v128.load(at, TEXT + 47), zero), offsets + 48 * IN_EACH_PLACE);
  }
  scanned.end = <i32>min(at, to);
  scanned.lineBreaks = sumOfLanes(lineFeeds) + loneReturns;
  return <i32>((out - ENDS) >> 1);
}

/** Appends to ENDS at `out` the end of each run of digits, among any other bytes, in whole blocks. Returns the new `out`. */
export function findAnyEnds(from: usize, to: usize, out: usize): usize {
  // Adding 80 takes the digits, 48 to 57, to the ten lowest signed bytes, -128 to -119.
  const shift = everyByte(80);
  const highestDigit = everyByte(<u8>-119);
  for (let at = from, offsets = <u64>from * IN_EACH_PLACE; at < to; at += 32, offsets += 32 * IN_EACH_PLACE) {
    out = Bytes.writeEnds(out, Bytes.anyEnds(at, shift, highestDigit), offsets);
    out = Bytes.writeEnds(out, Bytes.anyEnds(at + 16, shift, highestDigit), offsets + 16 * IN_EACH_PLACE);
  }
  return out;
}

function sumOfLanes(lanes: v128): i32 {
  const fours = i32x4.extadd_pairwise_i16x8_u(lanes);
  const twos = i32x4.add(fours, v128.shuffle<i32>(fours, fours, 2, 3, 2, 3));
  return i32x4.extract_lane(twos, 0) + i32x4.extract_lane(twos, 1);
}

@unmanaged
class Bytes {
  /** Each byte's value as a digit, with 0 for a space or a line feed. Any other byte comes out above 9. */
  @inline
  static digits(bytes: v128, zero: v128, space: v128, lineFeed: v128): v128 {
    return v128.andnot(i8x16.sub(bytes, zero), v128.or(i8x16.eq(bytes, space), i8x16.eq(bytes, lineFeed)));
  }

  /** The second look that a block with any other byte gets: how many CRs have no LF after them, or -1 unless all is tabs and CRs. */
  @inline
  static loneReturns(block: usize, zero: v128, nine: v128, space: v128, lineFeed: v128): i32 {
    const carriageReturn = everyByte(13);
    let highest = i8x16.splat(0);
    let count = 0;
    for (let at = block; at < block + BLOCK; at += 16) {
      const bytes = v128.load(at, TEXT);
      const isReturn = i8x16.eq(bytes, carriageReturn);
      // A tab is byte 9.
      const isAllowed = v128.or(isReturn, i8x16.eq(bytes, nine));
      highest = i8x16.max_u(highest, v128.andnot(Bytes.digits(bytes, zero, space, lineFeed), isAllowed));
      count += popcnt(i8x16.bitmask(v128.andnot(isReturn, i8x16.eq(v128.load(at, TEXT + 1), lineFeed))));
    }
    return v128.any_true(i8x16.sub_sat_u(highest, nine)) ? -1 : count;
  }

  /** White space is below "0", so subtracting that sets its top bit, which is all that `bitmask` takes. */
  @inline
  static plainEnds(bytes: v128, bytesBefore: v128, zero: v128): u32 {
    return i8x16.bitmask(v128.andnot(i8x16.sub(bytes, zero), i8x16.sub(bytesBefore, zero)));
  }

  @inline
  static anyEnds(at: usize, shift: v128, highestDigit: v128): u32 {
    const isGap = i8x16.gt_s(i8x16.add(v128.load(at, TEXT), shift), highestDigit);
    return i8x16.bitmask(v128.andnot(isGap, i8x16.gt_s(i8x16.add(v128.load(at, TEXT - 1), shift), highestDigit)));
  }

  /** There is no branch: surplus places are overwritten. */
  @inline
  static writeEnds(out: usize, ends: u32, offsets: u64): usize {
    const low = ends & 255;
    store<u64>(out, load<u64>(low << 3, PLACES) + offsets);
    store<u64>(out + 2 * popcnt(low), load<u64>((ends >> 8) << 3, PLACES) + (offsets + 8 * IN_EACH_PLACE));
    return out + 2 * popcnt(ends);
  }
}
