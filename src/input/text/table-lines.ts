import { LimitError } from "../../support/errors.js";
import { counted, quote } from "../../support/text.js";
import { notWhole, type Fault } from "../fault.js";
import { asSeen, errorCellIn, isBlank, isFence, splitRow, type LineForm } from "./cells.js";
import { lineFault, readCell } from "./faults.js";
import type { LineReader, LinesRead } from "./line-reader.js";
import type { LinePiece } from "./window.js";

const LONGEST_ROW = 2 ** 20;

/** Reads a table, which has a row to a line. No count need follow to catch a lost row, so it passes over none that may be one. */
export class TableLines implements LineReader {
  readonly separator: string;
  readonly columns: string;
  readonly leastCells: number;
  /** A row so far, which is very long or has a line break in quotes. */
  private open: { text: string; line: number } | undefined;

  constructor(
    private readonly form: LineForm,
    private readonly strict: boolean,
  ) {
    ({ separator: this.separator, columns: this.columns, leastCells: this.leastCells } = form);
  }

  get column(): number | undefined {
    return this.open ? undefined : 0;
  }

  findUnfinished(): Fault | undefined {
    return (
      this.open && lineFault("NOT_A_WHOLE_NUMBER", "a quote opens in this row, and is never closed", this.open.line)
    );
  }

  read(piece: LinePiece, pieceLine: number, _index: number, into: LinesRead): Fault | string {
    const { open, columns } = this;
    const [text, line] = [(open?.text ?? "") + piece.text, open?.line ?? pieceLine];
    const mayBeTight = this.form.isCounted && columns[0] !== "x" && !errorCellIn(text.trim());
    if (!open && (mayBeTight ? /^[ \t]*#/ : /^[ \t]*#(\s|$)/).test(text)) {
      if (columns[0] !== "x" || this.splitRoughly(text).length < this.leastCells) return text.trimStart();
      const detail = `${quote(text)} is ambiguous: it could be a comment, or a row whose first cell begins with #`;
      return lineFault("NOT_A_WHOLE_NUMBER", `${detail}; remove it, or put that cell in quotes`, line);
    }
    if (text.length > LONGEST_ROW) {
      const detail = "this row is longer than the limit of 1 MiB, or opens a quote that is never closed";
      return { line, toError: () => new LimitError("TOKEN_TOO_LONG", detail, line) };
    }
    const mayEnd = piece.endsLine && (!open?.text.endsWith("\n") || piece.text.includes('"'));
    // Text is split as it stands, as the kernels split it.
    const row =
      mayEnd && splitRow(columns.includes("x") ? text : asSeen(text).replaceAll("\xa0", " "), this.separator, columns);
    this.open =
      !row || /^"[^"]*(""[^"]*)*$/.test(row.rest) ? { text: piece.endsLine ? `${text}\n` : text, line } : undefined;
    if (!row || this.open || isBlank(asSeen(text)) || isFence(text)) return "";
    const { cells, rest } = row;
    const errorCell = errorCellIn(rest, cells.at(-1) === "" && this.separator !== " ");
    if (errorCell) cells[cells.length - Number(cells.at(-1) === "")] = errorCell;
    return (
      (errorCell ? undefined : this.findBadShape(text, cells, rest, line)) ?? this.readCells(cells, line, into) ?? rest
    );
  }

  private splitRoughly(line: string): string[] {
    return line.split(this.separator === " " ? /\s+/ : this.separator);
  }

  private looksLikeRow(line: string): boolean {
    const cells = this.splitRoughly(line);
    const numbers = cells.filter((cell) => /^[\s"+]*\d[\d.e+]*[\s"]*$/i.test(cell));
    return cells.length >= this.leastCells && numbers.length >= this.columns.replace(/[^n]/g, "").length;
  }

  private findBadShape(text: string, cells: readonly string[], rest: string, line: number): Fault | undefined {
    const { columns, leastCells } = this;
    const refuse = (detail: string): Fault => lineFault("NOT_A_WHOLE_NUMBER", detail, line);
    if (text.split("\n").filter((part) => this.looksLikeRow(part)).length > 1)
      return refuse("a quote opens in this row, and closes only after another row; double any quote that is text");
    if (rest.startsWith("#") && cells.join("") === "")
      return refuse(`${quote(rest)} stands among a table's rows, where a comment must begin with # and a space`);
    if (/^[^#]/.test(rest)) return refuse(`${quote(rest)} follows a closing quote; double any quote that is text`);
    const width = Math.max(
      cells.findLastIndex((cell) => !isBlank(asSeen(cell))) + 1,
      Math.min(cells.length, leastCells),
    );
    if (width >= leastCells && width <= columns.length) return undefined;
    const advice =
      width === columns.length + 1 ? "; if the first is an index, name it or save the table without it" : "";
    const detail = `this row has ${counted(width, "cell")}, but the names are for ${columns.length}${advice}`;
    return lineFault(width < leastCells ? "TOO_FEW_NUMBERS" : "TOO_MANY_NUMBERS", detail, line);
  }

  private readCells(cells: readonly string[], line: number, { numbers, lines }: LinesRead): Fault | undefined {
    const { columns } = this;
    for (let column = 0; column < Math.max(columns.length, cells.length); column++) {
      if (columns[column] === "x") continue;
      let cell = asSeen(cells[column] ?? "").trim();
      const pair = `${cell}${this.separator}${cells[column + 1]}`;
      if (columns[column + 1] !== "x" && /^[1-9]\d{0,2},0\d\d$/.test(pair)) cell = pair;
      const value = readCell(cell, cell, line, this.strict);
      if (typeof value === "object") return value;
      if (column >= columns.length) continue;
      if (value === undefined && columns[column] === "n") return notWhole("empty", line);
      numbers.push(value ?? NaN);
      lines.push(line);
    }
    return undefined;
  }
}
