export const WORD = 4;
export const ZEROS = 0x30303030;
export const POWERS_OF_TEN = new Int32Array([1, 10, 100, 1000]);

/** Sets the top bit of the first byte that is above 9. Later bytes may be set wrongly, and are never looked at. */
export function gapsIn(digits: number): number {
  return ((digits + 0x76767676) | 0 | digits) & 0x80808080;
}

export function bitsBeforeGap(gaps: number): number {
  return 24 - Math.clz32(gaps & -gaps);
}

export function valueOfFour(digits: number): number {
  return Math.imul((Math.imul(digits, 2561) >>> 8) & 0x00ff00ff, 6553601) >>> 16;
}
