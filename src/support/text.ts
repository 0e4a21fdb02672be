const QUOTE_LENGTH = 40;

// Controls, lone surrogates, and the invisible and direction-changing characters that could make a message say something else.
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex
  /[\0-\x1f\x7f-\x9f\xad\u061c\u200b-\u200f\u2028-\u202e\u2060-\u206f\ufeff\ufffe\uffff\ud800-\udfff]/gu;

/** Users' text, made safe for one line of a terminal or a document. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function shorten(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return characters.length > length ? `${characters.slice(0, length).join("")}…` : text;
}

export function quote(text: string): string {
  return `"${printable(shorten(text, QUOTE_LENGTH))}"`;
}

/** Any value that a caller passed, as a message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `the BigInt ${value}`;
  if (typeof value === "number" || typeof value === "boolean" || value === null) return String(value);
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** 1234567 as "1,234,567". Intl would cost a command line its start-up time. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Three significant digits, or three decimals, and never an exponent. */
export function figure(value: number): string {
  return value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : value >= 1 ? 2 : 3);
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Lines of right-aligned columns, made one at a time. `widest` holds the largest value of each column. */
export function* table(
  headings: readonly string[],
  widest: readonly (number | string)[],
  rowCount: number,
  row: (index: number) => readonly (number | string)[],
): Generator<string, void> {
  const widths = headings.map((heading, column) => Math.max(heading.length, String(widest[column]).length));
  const line = (cells: readonly (number | string)[]): string =>
    cells.map((cell, column) => String(cell).padStart(widths[column])).join("  ");
  yield line(headings);
  for (let index = 0; index < rowCount; index++) yield line(row(index));
}
