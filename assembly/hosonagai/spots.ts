import { List } from "../list";

// Vectors read this many past the last spot.
const PADDING: i32 = 16;
// Nearly every lookup is for a place with no spot, and in so sparse a table it ends at once.
const SLOTS_PER_SPOT: i32 = 32;

/**
 * The wide spots, in order from the start. A passer that gains `gain` minutes a km on a carriage, and meets it at a
 * spot, has its own arrival fixed by that: its _pin_. Later spots give later pins.
 */
@final
@unmanaged
class Spots {
  count: i32;
  /** Positions as the host wrote them; after `prepare`, distances to the goal. */
  toGoal: List<f64>;
  /** The low 16 bits of each. */
  private lowBits: List<u16>;
  /** An open-addressed table of one more than each spot, by its distance to the goal. */
  private table: List<u16>;
  private slotMask: i32;

  reserve(count: i32): void {
    this.count = count;
    this.toGoal = this.toGoal.reserve(count + PADDING);
    this.lowBits = this.lowBits.reserve(count + PADDING);
  }

  prepare(distance: f64): void {
    const toGoal = this.toGoal;
    for (let sorted = 0; sorted < this.count; sorted++) {
      const left = distance - toGoal[sorted];
      assert(left > 0 && left < distance);
      let slot = sorted;
      for (; slot > 0 && toGoal[slot - 1] < left; slot--) toGoal[slot] = toGoal[slot - 1];
      assert(slot == 0 || toGoal[slot - 1] != left);
      toGoal[slot] = left;
    }
    // The goal ends the list. What lies past the low bits can only add suspects.
    for (let slot = this.count; slot < this.count + 8; slot++) toGoal[slot] = 0;

    this.slotMask = (SLOTS_PER_SPOT << (32 - clz(this.count))) - 1;
    this.table = this.table.zeroed(this.slotMask + 1);
    for (let spot = 0; spot < this.count; spot++) {
      let slot = this.firstSlot(toGoal[spot]);
      while (this.table[slot]) slot = (slot + 1) & this.slotMask;
      this.table[slot] = <u16>(spot + 1);
      this.lowBits[spot] = <u16>(<i64>toGoal[spot]);
    }
  }

  @inline
  pin(arrival: f64, gain: f64, spot: i32): f64 {
    return arrival - gain * this.toGoal[spot];
  }

  /** The spot whose pin is exactly `pin`, or -1. */
  @inline
  pinnedAt(arrival: f64, gain: f64, pin: f64): i32 {
    const lead = arrival - pin;
    let slot = this.firstSlot(lead / gain);
    let spot = <i32>this.table[slot] - 1;
    while (spot >= 0 && gain * this.toGoal[spot] != lead) {
      slot = (slot + 1) & this.slotMask;
      spot = <i32>this.table[slot] - 1;
    }
    return spot;
  }

  /** The first spot whose pin is `earliest` or later, or `count` if there is none. */
  @inline
  firstFrom(arrival: f64, gain: f64, earliest: f64): i32 {
    const toGoal = this.toGoal;
    const lead = arrival - earliest;
    if (lead < 0) return this.count;
    let low = 0;
    for (let size = this.count; size > (ASC_FEATURE_SIMD ? 8 : 1); size -= size >> 1) {
      low += (size >> 1) & -(<i32>(gain * toGoal[low + (size >> 1) - 1] > lead));
    }
    if (!ASC_FEATURE_SIMD) return low + <i32>(gain * toGoal[low] > lead);
    // Each halving waits for the one before, so the last eight are counted side by side. A true lane is -1.
    const at = toGoal.address + ((<usize>low) << 3);
    const gains = f64x2.splat(gain);
    const leads = f64x2.splat(lead);
    const front = i64x2.add(Spots.tooSoon(at, gains, leads), Spots.tooSoon(at + 16, gains, leads));
    const back = i64x2.add(Spots.tooSoon(at + 32, gains, leads), Spots.tooSoon(at + 48, gains, leads));
    const counts = i64x2.add(front, back);
    return low - i32x4.extract_lane(counts, 0) - i32x4.extract_lane(counts, 2);
  }

  /**
   * A mask of up to 16 spots from `first` on. It has every one at which a passer, in meeting one carriage, also meets a
   * second at some spot: where gain · toGoal − gap = secondGain · secondToGoal. Only 16 bits are compared, so it may
   * have others. Without SIMD there is no quick way to rule a spot out, so it has them all.
   */
  @inline
  suspects(first: i32, lanes: i32, arrival: f64, gain: f64, second: f64, secondGain: f64): u32 {
    if (!ASC_FEATURE_SIMD) return (1 << lanes) - 1;
    const lowBits = this.lowBits.address;
    const gains = i16x8.splat(<i16>(<i64>gain));
    const secondGains = i16x8.splat(<i16>(<i64>secondGain));
    const gaps = i16x8.splat(<i16>(<i64>(arrival - second)));
    const front = i16x8.sub(i16x8.mul(v128.load(lowBits + 2 * first), gains), gaps);
    const back = i16x8.sub(i16x8.mul(v128.load(lowBits + 2 * first, 16), gains), gaps);
    let other = 0;
    let end = this.count;
    if (end > 32) {
      other = this.firstFrom(second, secondGain, this.pin(arrival, gain, first));
      end = this.firstFrom(second, secondGain, this.pin(arrival, gain, first + lanes));
    }
    let frontHits = i16x8.splat(0);
    let backHits = i16x8.splat(0);
    for (; other < end; other += 4) {
      // Four leads, each twice, in the four orders that bring each to every lane.
      const leads = i16x8.mul(v128.load64_splat(lowBits + 2 * other), secondGains);
      const turned = v128.shuffle<i16>(leads, leads, 1, 2, 3, 4, 5, 6, 7, 0);
      const halfTurned = v128.shuffle<i16>(leads, leads, 2, 3, 4, 5, 6, 7, 0, 1);
      const turnedBack = v128.shuffle<i16>(leads, leads, 3, 4, 5, 6, 7, 0, 1, 2);
      frontHits = v128.or(frontHits, Spots.equalsAny(front, leads, turned, halfTurned, turnedBack));
      backHits = v128.or(backHits, Spots.equalsAny(back, leads, turned, halfTurned, turnedBack));
    }
    return i8x16.bitmask(i8x16.narrow_i16x8_s(frontHits, backHits)) & ((1 << lanes) - 1);
  }

  @inline
  private static equalsAny(values: v128, a: v128, b: v128, c: v128, d: v128): v128 {
    return v128.or(
      v128.or(i16x8.eq(values, a), i16x8.eq(values, b)),
      v128.or(i16x8.eq(values, c), i16x8.eq(values, d)),
    );
  }

  @inline
  private static tooSoon(at: usize, gains: v128, leads: v128): v128 {
    return f64x2.gt(f64x2.mul(gains, v128.load(at)), leads);
  }

  /** A small whole number has only its top bits set, so those are first folded down. */
  @inline
  private firstSlot(toGoal: f64): i32 {
    return (<i32>(((reinterpret<u64>(toGoal) >> 20) * 0x9e3779b97f4a7c15) >> 44)) & this.slotMask;
  }
}

export const spots = changetype<Spots>(memory.data(offsetof<Spots>(), 16));
