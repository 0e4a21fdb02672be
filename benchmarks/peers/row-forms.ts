// Ways to write a row that docs/input.md accepts. The benchmark times them, and the tests hold the kernels to the host's reader on them.

export interface RowForm {
  /** The text of a line, whose `index` counts from 0. */
  line(numbers: readonly number[], index: number): string;
  encoding?: BufferEncoding;
  /** For a table: its row of names, which stands in place of the first line. */
  names?: string;
  /** Whether it is left to the host's reader. */
  isSlow?: boolean;
}

type Cell = (number: number, column: number) => string;

function form(cell: Cell, gap: string, end: string | ((index: number) => string) = "\n"): RowForm {
  return { line: (numbers, index) => numbers.map(cell).join(gap) + (typeof end === "string" ? end : end(index)) };
}

const plain: Cell = String;
const numpy: Cell = (number) => number.toExponential(18).replace(/\+(\d)$/, "+0$1");
const aligned: Cell = (number, column) => String(number).padStart(column === 0 ? 10 : 6);
const fullWidth: Cell = (number) =>
  String(number).replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit)));
const WORDS = ["alice", "Bob", "regular", "ok!", "a/b"];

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
  "e-mail addresses": form(
    plain,
    " ",
    (index) => ` #${nameOf(index, 97, 26)}.${nameOf(3 * index, 97, 26)}@example.org\n`,
  ),
  "comments of words": form(plain, " ", "\n# a regular customer\n"),
  "comment lines": form(plain, " ", (index) => `\n## お客さん${index}\n`),
  "some comments": form(plain, " ", (index) => (index % 100 > 0 ? "\n" : " # a hundred\n")),
  "UTF-16": { ...form(plain, " ", "\r\n"), encoding: "utf16le" },
  "comments in UTF-16": { ...form(plain, " ", (index) => ` # お客さん${index}\r\n`), encoding: "utf16le" },
  "table with ids": { names: "id,arrival,service,register", line: (numbers, index) => `${index},${numbers.join()}\n` },
  "table with text": {
    names: "id,name,arrival,register,service",
    line: ([arrival, service, register], index) =>
      `${index},"${WORDS[index % WORDS.length]}, ""${nameOf(index, 97, 26)}""",${arrival},${register},${service}\r\n`,
  },
  "table with tabs": {
    names: "arrival\tservice\tregister\tnote",
    line: (numbers, index) => `${numbers.join("\t")}\t${index % 3 > 0 ? "" : "came back, #2"}\n`,
  },
  "full width": { ...form(fullWidth, "\u3000"), isSlow: true },
};
