import { BLOCK, ENDS, everyByte, TEXT } from "./buffers";

// For each byte of a mask, the places of its set bits as four 16-bit numbers. Eight bytes end at most four numbers.
const PLACES: usize = memory.data(256 * 8, 64);
for (let mask: u32 = 0; mask < 256; mask++) {
  let places: u64 = 0;
  for (let bit = 7; bit >= 0; bit--) if (mask & (1 << bit)) places = (places << 16) | bit;
  store<u64>(PLACES + (mask << 3), places);
}
const IN_EACH_PLACE: u64 = 0x0001000100010001;

export let breaks: i32 = 0;

/** Fills ENDS and counts lines. Returns how many numbers there are, or -1 if a byte is no digit or white space. */
export function findEnds(length: usize): i32 {
  const zero = everyByte(48);
  const space = everyByte(32);
  const lineFeed = everyByte(10);
  let highestDigit = i8x16.splat(0);
  let lineFeeds = i16x8.splat(0);
  let out = ENDS;
  let offsets: u64 = 0;
  for (let at: usize = 0; at < length; at += BLOCK) {
    const a = v128.load(at, TEXT);
    const b = v128.load(at, TEXT + 16);
    const c = v128.load(at, TEXT + 32);
    const d = v128.load(at, TEXT + 48);
    const front = i8x16.max_u(Bytes.digits(a, zero, space, lineFeed), Bytes.digits(b, zero, space, lineFeed));
    const back = i8x16.max_u(Bytes.digits(c, zero, space, lineFeed), Bytes.digits(d, zero, space, lineFeed));
    highestDigit = i8x16.max_u(highestDigit, i8x16.max_u(front, back));
    const frontFeeds = i8x16.add(i8x16.eq(a, lineFeed), i8x16.eq(b, lineFeed));
    const backFeeds = i8x16.add(i8x16.eq(c, lineFeed), i8x16.eq(d, lineFeed));
    lineFeeds = i16x8.sub(lineFeeds, i16x8.extadd_pairwise_i8x16_s(i8x16.add(frontFeeds, backFeeds)));

    out = Bytes.writeEnds(out, a, v128.load(at, TEXT - 1), zero, offsets);
    out = Bytes.writeEnds(out, b, v128.load(at, TEXT + 15), zero, offsets + 16 * IN_EACH_PLACE);
    out = Bytes.writeEnds(out, c, v128.load(at, TEXT + 31), zero, offsets + 32 * IN_EACH_PLACE);
    out = Bytes.writeEnds(out, d, v128.load(at, TEXT + 47), zero, offsets + 48 * IN_EACH_PLACE);
    offsets += 64 * IN_EACH_PLACE;
  }
  breaks = sumOfLanes(lineFeeds);
  return areDigits(highestDigit) || allowsTabsAndReturns(length) ? <i32>((out - ENDS) >> 1) : -1;
}

/** The second look that text with any other byte gets. A CR with no LF after it ends a line too. */
function allowsTabsAndReturns(length: usize): bool {
  const zero = everyByte(48);
  const space = everyByte(32);
  const tab = everyByte(9);
  const lineFeed = everyByte(10);
  const carriageReturn = everyByte(13);
  let highestDigit = i8x16.splat(0);
  let loneReturns = 0;
  for (let at: usize = 0; at < length; at += 16) {
    const bytes = v128.load(at, TEXT);
    const isReturn = i8x16.eq(bytes, carriageReturn);
    const digits = v128.andnot(Bytes.digits(bytes, zero, space, lineFeed), v128.or(isReturn, i8x16.eq(bytes, tab)));
    highestDigit = i8x16.max_u(highestDigit, digits);
    loneReturns += popcnt(i8x16.bitmask(v128.andnot(isReturn, i8x16.eq(v128.load(at, TEXT + 1), lineFeed))));
  }
  breaks += loneReturns;
  return areDigits(highestDigit);
}

function areDigits(values: v128): bool {
  return i8x16.all_true(i8x16.le_u(values, i8x16.splat(9)));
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

  /** Appends the places where white space follows a digit. There is no branch: surplus places are overwritten. */
  @inline
  static writeEnds(out: usize, bytes: v128, bytesBefore: v128, zero: v128, offsets: u64): usize {
    const ends = <u32>i8x16.bitmask(v128.andnot(i8x16.sub(bytes, zero), i8x16.sub(bytesBefore, zero)));
    const low = ends & 255;
    store<u64>(out, load<u64>(low << 3, PLACES) + offsets);
    store<u64>(out + 2 * popcnt(low), load<u64>((ends >> 8) << 3, PLACES) + (offsets + 8 * IN_EACH_PLACE));
    return out + 2 * popcnt(ends);
  }
}
