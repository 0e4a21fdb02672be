export class DecimalReader {
  end = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(at: number, to: number, value: number, mayBeThousands: boolean): number {
    const { bytes } = this;
    const fraction = at + +(bytes[at] === 46);
    let zerosStart = fraction;
    for (at = fraction; at < to && (bytes[at] ^ 48) <= 9; at++) if (bytes[at] !== 48) zerosStart = at + 1;
    const places = at - fraction;
    let exponent = 0;
    let isWellFormed = places !== 3 || !mayBeThousands;
    if ((bytes[at] | 32) === 101) {
      const sign = bytes[at + 1];
      const first = at + 1 + +(sign === 43 || sign === 45);
      for (at = first; at < first + 3 && (bytes[at] ^ 48) <= 9; at++) exponent = 10 * exponent + (bytes[at] ^ 48);
      isWellFormed = at > first;
      if (sign === 45) exponent = 0 - exponent;
    }
    this.end = at;
    const unitsEnd = fraction + Math.max(exponent, 0);
    if (!isWellFormed || exponent > places || zerosStart > unitsEnd) return Infinity;
    if (exponent < 0) return withoutLastZeros(value, -exponent);
    for (at = fraction; at < unitsEnd; at++) value = 10 * value + (bytes[at] ^ 48);
    return value;
  }
}

function withoutLastZeros(value: number, zeros: number): number {
  if (value > Number.MAX_SAFE_INTEGER) return Infinity;
  for (; zeros > 0 && Number.isInteger(value); zeros--) value /= 10;
  return Number.isInteger(value) ? value : Infinity;
}
