import { TEXT_CAPACITY } from "../../kernels.js";

const REPLACEMENT = 0xfffd;
const RUN = 4;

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
      for (const end = Math.min(at + RUN, units); at < end;) {
        let code = from.getUint16(2 * at++, !isBigEndian);
        if (code >> 11 === 0xd800 >> 11) {
          const isPair = code < 0xdc00 && at < units && from.getUint16(2 * at, !isBigEndian) >> 10 === 0xdc00 >> 10;
          code = isPair
            ? 0x10000 + ((code & 1023) << 10) + (from.getUint16(2 * at++, !isBigEndian) & 1023)
            : REPLACEMENT;
        }
        length += encode(code, to, length);
      }
    }
    return length;
  }
}

function joinUnits(pair: number): number {
  return (pair | (pair >> 8)) & 0xffff;
}

function encode(code: number, to: DataView, at: number): number {
  if (code < 0x80) {
    to.setUint8(at, code);
    return 1;
  }
  const sixes = (code >> 18) | ((code >> 4) & 0x3f00) | ((code << 10) & 0x3f0000) | ((code & 63) << 24);
  if (code < 0x800) {
    to.setInt32(at, (sixes >> 16) | 0x80c0, true);
    return 2;
  }
  to.setInt32(at, code < 0x10000 ? (sixes >> 8) | 0x8080e0 : sixes | 0x808080f0, true);
  return code < 0x10000 ? 3 : 4;
}
