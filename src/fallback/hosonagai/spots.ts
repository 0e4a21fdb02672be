import { NO_DOUBLES, NO_SHORTS, reserveDoubles, reserveShorts } from "../list.js";

const SLOTS_PER_SPOT = 32;

export class Spots {
  count = 0;
  toGoal = NO_DOUBLES;
  private table = NO_SHORTS;
  private slotMask = 0;

  load(distance: number, positions: ArrayLike<number>): void {
    const count = (this.count = positions.length);
    const toGoal = (this.toGoal = reserveDoubles(this.toGoal, count + 1));
    for (let sorted = 0; sorted < count; sorted++) {
      const left = distance - positions[sorted];
      let slot = sorted;
      for (; slot > 0 && toGoal[slot - 1] < left; slot--) toGoal[slot] = toGoal[slot - 1];
      toGoal[slot] = left;
    }
    toGoal[count] = 0;

    const slots = SLOTS_PER_SPOT << (32 - Math.clz32(count));
    const table = (this.table = reserveShorts(this.table, slots).fill(0, 0, slots));
    this.slotMask = slots - 1;
    for (let spot = 0; spot < count; spot++) {
      let slot = this.firstSlot(toGoal[spot]);
      while (table[slot] !== 0) slot = (slot + 1) & this.slotMask;
      table[slot] = spot + 1;
    }
  }

  pin(arrival: number, gain: number, spot: number): number {
    return arrival - gain * this.toGoal[spot];
  }

  pinnedAt(arrival: number, gain: number, pin: number): number {
    const { table } = this;
    const lead = arrival - pin;
    for (let slot = this.firstSlot(lead / gain); ; slot = (slot + 1) & this.slotMask) {
      const spot = table[slot] - 1;
      if (spot < 0 || gain * this.toGoal[spot] === lead) return spot;
    }
  }

  firstFrom(arrival: number, gain: number, earliest: number): number {
    const { toGoal } = this;
    const lead = arrival - earliest;
    let low = 0;
    for (let size = this.count + 1; size > 1; size -= size >> 1) {
      low += (size >> 1) & -+(gain * toGoal[low + (size >> 1) - 1] > lead);
    }
    return low;
  }

  /** Scaling keeps some of a fraction, so that it seldom shares the slot of the whole number beside it. */
  private firstSlot(toGoal: number): number {
    return (Math.imul(toGoal * 61, 0x9e3779b1) >>> 15) & this.slotMask;
  }
}
