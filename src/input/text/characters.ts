import { colourCodeLength, isHidden } from "./hidden.js";

const ESCAPE = 0x1b;

/** What a character means to the tokenizer. The first five end a token wherever they stand. */
export const Kind = {
  space: 0,
  lineBreak: 1,
  comment: 2,
  endMark: 3,
  control: 4,
  comma: 5,
  semicolon: 6,
  quote: 7,
  digit: 8,
  plus: 9,
  /** These two are ignored beside a number, and refused inside one. */
  hidden: 10,
  backtick: 11,
  other: 12,
} as const;

/** A character's kind, width in bytes and digit value, packed so that reading one allocates nothing. */
type Character = number;

function character(kind: number, width: number, digit = 0): Character {
  return kind | (width << 4) | (digit << 12);
}

export function kindOf(packed: Character): number {
  return packed & 15;
}

export function widthOf(packed: Character): number {
  return (packed >> 4) & 255;
}

export function digitOf(packed: Character): number {
  return packed >> 12;
}

const ASCII = new Uint16Array(128).fill(character(Kind.other, 1)).fill(character(Kind.control, 1), 0, 32);
for (let digit = 0; digit < 10; digit++) ASCII[48 + digit] = character(Kind.digit, 1, digit);
for (const [characters, kind] of [
  [" \t\v\f", Kind.space],
  ["\n\r", Kind.lineBreak],
  ["#", Kind.comment],
  ["\x1a", Kind.endMark],
  [",", Kind.comma],
  [";", Kind.semicolon],
  ['"', Kind.quote],
  ["+", Kind.plus],
  ["\x7f", Kind.hidden],
  ["`", Kind.backtick],
] as const) {
  for (const one of characters) ASCII[one.charCodeAt(0)] = character(kind, 1);
}

/** Reads UTF-8, and the spaces and digits of Latin-1 and Shift JIS, whose first bytes cannot begin UTF-8. */
export function characterAt(text: Uint8Array, at: number): Character {
  const first = text[at];
  if (first === ESCAPE) {
    // Any other escape is text, as in ISO-2022-JP.
    const length = colourCodeLength(text, at);
    return length > 0 ? character(Kind.hidden, length) : character(Kind.other, 1);
  }
  if (first < 128) return first === 13 && text[at + 1] === 10 ? character(Kind.lineBreak, 2) : ASCII[first];
  const second = text[at + 1];
  if (first === 0xa0) return character(Kind.space, 1);
  if (first === 0x81 && second === 0x40) return character(Kind.space, 2);
  if (first === 0x82 && second >= 0x4f && second <= 0x58) return character(Kind.digit, 2, second - 0x4f);
  if (first < 0xc2) return character(Kind.other, 1);
  const width = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  let code = first & (0xff >> (width + 1));
  for (let place = 1; place < width; place++) {
    if ((text[at + place] & 0xc0) !== 0x80) return character(Kind.other, place);
    code = (code << 6) | (text[at + place] & 63);
  }
  if (code >= 0xff10 && code <= 0xff19) return character(Kind.digit, width, code - 0xff10);
  if (code === 0xff0b) return character(Kind.plus, width);
  if (code === 0xa0 || code === 0x3000 || code === 0x2002 || code === 0x2003) return character(Kind.space, width);
  return character(isHidden(code) ? Kind.hidden : Kind.other, width);
}

export function isNoBreakSpace(text: Uint8Array, at: number): boolean {
  return text[at] === 0xa0 || (text[at] === 0xc2 && text[at + 1] === 0xa0);
}
