import { TEXT_CAPACITY } from "../../kernels.js";

const REPLACEMENT = 0xbdbfef;
const RUN = 4;
const MIXED_RUN = 32;

export class Utf16Converter {
  readonly utf16 = new Uint8Array(2 * TEXT_CAPACITY);
  readonly utf8 = new Uint8Array(3 * TEXT_CAPACITY + 1);
  private readonly from = new DataView(this.utf16.buffer);
  private readonly to = new DataView(this.utf8.buffer);

  convert(units: number, isBigEndian: boolean): number {
    const { from, to } = this;
    const notAscii = isBigEndian ? 0x80ff80ff : 0xff80ff80;
    const shift = isBigEndian ? 8 : 0;
    let length = 0;
    for (let at = 0; at < units;) {
      for (; at + RUN <= units; at += RUN, length += RUN) {
        const front = from.getInt32(2 * at, true);
        const back = from.getInt32(2 * at + 4, true);
        if (((front | back) & notAscii) !== 0) break;
        to.setInt32(length, joinUnits(front >> shift) | (joinUnits(back >> shift) << 16), true);
      }
      for (const end = Math.min(at + MIXED_RUN, units); at < end;) {
        const unit = from.getUint16(2 * at++, !isBigEndian);
        if (unit < 0x80) to.setUint8(length++, unit);
        else if (unit < 0x800) {
          to.setUint16(length, 0x80c0 | (unit >> 6) | ((unit & 63) << 8), true);
          length += 2;
        } else if (unit >> 11 !== 0xd800 >> 11) {
          to.setInt32(length, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 63) << 16), true);
          length += 3;
        } else {
          const next = at < units ? from.getUint16(2 * at, !isBigEndian) : 0;
          const isPair = unit < 0xdc00 && next >> 10 === 0xdc00 >> 10;
          to.setInt32(length, isPair ? encodePair(unit, next) : REPLACEMENT, true);
          at += +isPair;
          length += isPair ? 4 : 3;
        }
      }
    }
    return length;
  }
}

function joinUnits(pair: number): number {
  return (pair | (pair >> 8)) & 0xffff;
}

function encodePair(high: number, low: number): number {
  const code = 0x10000 + ((high & 1023) << 10) + (low & 1023);
  return 0x808080f0 | (code >> 18) | ((code >> 4) & 0x3f00) | ((code << 10) & 0x3f0000) | ((code & 63) << 24);
}
