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
      const first = at + 1 + +(bytes[at + 1] === 43);
      for (at = first; at < first + 3 && (bytes[at] ^ 48) <= 9; at++) exponent = 10 * exponent + (bytes[at] ^ 48);
      isWellFormed = at > first;
    }
    this.end = at;
    const unitsEnd = fraction + exponent;
    if (!isWellFormed || exponent > places || zerosStart > unitsEnd) return Infinity;
    for (at = fraction; at < unitsEnd; at++) value = 10 * value + (bytes[at] ^ 48);
    return value;
  }
}
