// What a reader of the text cannot see: characters with no shape, and a terminal's colour codes.

/**
 * Unicode's default-ignorable characters, its controls, and the spaces that separate no numbers here, as ranges.
 * Those spaces stand between thousands, so they must not make two numbers of one.
 */
const HIDDEN: readonly (readonly [first: number, last: number, name: string])[] = [
  [0x7f, 0x9f, "control character"],
  [0xad, 0xad, "soft hyphen"],
  [0x34f, 0x34f, "joiner"],
  [0x61c, 0x61c, "direction mark"],
  [0x115f, 0x1160, "filler"],
  [0x17b4, 0x17b5, "filler"],
  [0x180b, 0x180f, "variation selector"],
  [0x2000, 0x2008, "typographic space"],
  [0x2009, 0x200a, "thin space"],
  [0x200b, 0x200b, "zero-width space"],
  [0x200c, 0x200c, "zero-width non-joiner"],
  [0x200d, 0x200d, "zero-width joiner"],
  [0x200e, 0x200f, "direction mark"],
  [0x2028, 0x2029, "line separator"],
  [0x202a, 0x202e, "direction mark"],
  [0x202f, 0x202f, "narrow no-break space"],
  [0x205f, 0x205f, "typographic space"],
  [0x2060, 0x2060, "word joiner"],
  [0x2061, 0x2065, "invisible operator"],
  [0x2066, 0x206f, "direction mark"],
  [0x2800, 0x2800, "filler"],
  [0x3164, 0x3164, "filler"],
  [0xfe00, 0xfe0f, "variation selector"],
  [0xfeff, 0xfeff, "byte-order mark"],
  [0xffa0, 0xffa0, "filler"],
  [0xfff0, 0xfffb, "control character"],
  [0x1bca0, 0x1bca3, "control character"],
  [0x1d173, 0x1d17a, "control character"],
  [0xe0000, 0xe0fff, "tag character"],
];

export const LONGEST_COLOUR_CODE = 64;

// Colours, the erasing that grep adds to them, the reset that tput sends, and the marks round pasted text.
const COLOUR_CODE = /^.(\[[\d;:]*[mK]|\(B|\[20[01]~)/;

function nameOf(code: number): string | undefined {
  return HIDDEN.find(([first, last]) => first <= code && code <= last)?.[2];
}

export function isHidden(code: number): boolean {
  return nameOf(code) !== undefined;
}

/** The length of the colour code that an escape begins, or 0. */
export function colourCodeLength(text: Uint8Array, at: number): number {
  return COLOUR_CODE.exec(String.fromCharCode(...text.subarray(at, at + LONGEST_COLOUR_CODE)))?.[0].length ?? 0;
}

/** What a message calls a hidden character, a colour code or a backtick. */
export function describeHidden(text: string): string {
  const code = text.codePointAt(0) ?? 0;
  const name = nameOf(code);
  if (!name) return text === "`" ? "backtick" : "colour code";
  return `${name} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
}
