// Ways to write a row that docs/input.md accepts. The benchmark times them, and the tests hold the kernels to the tokenizer on them.

export interface RowForm {
  /** The text of a line, whose `index` counts from 0. */
  line(numbers: readonly number[], index: number): string;
  /** Latin-1 writes each character as one byte, which also serves for Shift JIS. */
  encoding?: BufferEncoding;
}

type Cell = (number: number, column: number) => string;

function form(cell: Cell, gap: string, end: string | ((index: number) => string) = "\n"): RowForm {
  return { line: (numbers, index) => numbers.map(cell).join(gap) + (typeof end === "string" ? end : end(index)) };
}

const plain: Cell = String;
const numpy: Cell = (number) => number.toExponential(18).replace(/\+(\d)$/, "+0$1");
const aligned: Cell = (number, column) => String(number).padStart(column === 0 ? 10 : 6);
const withDigits = (digit: (value: number) => string): Cell => {
  return (number) => Array.from(String(number), (one) => digit(Number(one))).join("");
};
const fullWidth = withDigits((digit) => String.fromCharCode(0xff10 + digit));
const WORDS = ["alice", "Bob", "regular", "VIP", "ok!", "Jörg", "山田"];

/** Three of the `count` letters from the code `first` on. They differ from one line to the next. */
function nameOf(index: number, first: number, count: number): string {
  return String.fromCharCode(...[7, 1009, 100_003].map((factor) => first + (((factor * index) % 1_000_003) % count)));
}

export const ROW_FORMS: Record<string, RowForm> = {
  plain: form(plain, " "),
  numpy: form(numpy, " "),
  "numpy CSV": form(numpy, ",", "\r\n"),
  "six places": form((number) => number.toFixed(6), "\t"),
  "negative exponents": form((number) => `${number}00e-2`, " "),
  padded: form((number, column) => String(number).padStart(column === 0 ? 20 : 1, "0"), " "),
  "padded CSV": form((number) => String(number).padStart(4, "0"), ","),
  aligned: form(aligned, ","),
  "quoted aligned": form((number, column) => `"${aligned(number, column)}"`, ";"),
  "some quoted": form((number) => (number % 3 > 0 ? String(number) : `"+${number}"`), ","),
  "one line": form(plain, ",", ","),
  "one line of decimals": form((number) => `${number}.0`, " ", " "),
  "blank lines": form(plain, ",", "\r\r\n"),
  "ragged ends": form(plain, ",,", (index) => `${",".repeat(index % 3)}\n`),
  comments: form(plain, " ", (index) => ` # customer ${index}\n`),
  "short comments": form(plain, " ", " #\n"),
  "tight comments": form(plain, ",", (index) => `,#${WORDS[index % WORDS.length]}\n`),
  "names in capitals": form(plain, " ", (index) => ` #${nameOf(index, 65, 26)}${nameOf(3 * index, 65, 26)}\n`),
  "e-mail addresses": form(
    plain,
    " ",
    (index) => ` #${nameOf(index, 97, 26)}.${nameOf(3 * index, 97, 26)}@example.org\n`,
  ),
  "Japanese names": form(plain, " ", (index) => ` #${nameOf(index, 0x5c00, 2000)}\n`),
  "Russian names in a code page": {
    ...form(plain, " ", (index) => ` #${nameOf(index, 0xc0, 64)}\n`),
    encoding: "latin1",
  },
  "comment lines": form(plain, " ", (index) => `\n## お客さん${index}\n`),
  "some comments": form(plain, " ", (index) => (index % 100 > 0 ? "\n" : " # a hundred\n")),
  "full width": form(fullWidth, "\u3000"),
  "full width UTF-16": { ...form(fullWidth, "\u3000", "\r\n"), encoding: "utf16le" },
  "comments in UTF-16": { ...form(plain, " ", (index) => ` # お客さん${index}\r\n`), encoding: "utf16le" },
  "Shift JIS": {
    ...form(
      withDigits((digit) => `\x82${String.fromCharCode(0x4f + digit)}`),
      "\x81\x40",
    ),
    encoding: "latin1",
  },
  "no-break spaces": form(plain, "\xa0"),
  "Latin-1 spaces": { ...form(plain, "\xa0\xa0"), encoding: "latin1" },
  colours: form((number) => `\x1b[3${number % 8}m${number}\x1b[0m`, " "),
  "direction marks": form((number) => `\u202a${number}\u202c`, "\t"),
  backticks: form((number, column) => (column === 1 ? `\`${number}\`` : String(number)), "\f"),
};
