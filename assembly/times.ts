export const MAX_EXACT: f64 = 9007199254740991;

/** Stands for every time past the limit. A sum that has been rounded is never less. */
export const TOO_LATE: f64 = 9007199254740992;

/** The vector forms are one instruction each. The scalar `max` and `min` branch, and times are unpredictable. */
export function later(a: f64, b: f64): f64 {
  if (!ASC_FEATURE_SIMD) return select(a, b, a > b);
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function sooner(a: f64, b: f64): f64 {
  if (!ASC_FEATURE_SIMD) return select(a, b, a < b);
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function isWhole(value: f64): bool {
  return value >= 0 && value <= MAX_EXACT && floor(value) == value;
}
