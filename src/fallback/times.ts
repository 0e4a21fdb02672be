export const MAX_EXACT = Number.MAX_SAFE_INTEGER;
export const TOO_LATE = 2 ** 53;

/** Quicker than `Math.max`, which has NaN and −0 to think of. */
export function later(a: number, b: number): number {
  return a > b ? a : b;
}

export function sooner(a: number, b: number): number {
  return a < b ? a : b;
}
