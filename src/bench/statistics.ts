export type Interval = [low: number, high: number];

const CONFIDENCE = 0.95;

const ascending = (values: readonly number[]): number[] => [...values].sort((a, b) => a - b);

/** The value that `share` of the values lie below, read off between its two neighbours. */
function quantile(values: readonly number[], share: number): number {
  const sorted = ascending(values);
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The width of the middle half of the values, as a share of their median. */
export function scatter(values: readonly number[]): number {
  return (quantile(values, 0.75) - quantile(values, 0.25)) / median(values);
}

/**
 * Holds the true median of independent values at least 95% of the time, whatever their noise is like. Each value falls
 * below that median as a coin falls heads. So the k-th lowest is too high only if fewer than k of the coins do.
 */
export function medianInterval(values: readonly number[]): Interval {
  const count = values.length;
  let k = 0;
  let chanceOfJustK = 0.5 ** count;
  for (let chanceUpToK = chanceOfJustK; 2 * chanceUpToK <= 1 - CONFIDENCE; chanceUpToK += chanceOfJustK) {
    k++;
    chanceOfJustK *= (count - k + 1) / k;
  }
  if (k === 0) throw new RangeError(`${count} values are too few for an interval`);
  const sorted = ascending(values);
  return [sorted[k - 1], sorted[count - k]];
}
