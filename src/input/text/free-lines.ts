import { WIDEST_COLUMN } from "../../kernels.js";
import { InputError } from "../../support/errors.js";
import { quote } from "../../support/text.js";
import type { Fault } from "../fault.js";
import { asSeen, errorCellIn, isFence } from "./cells.js";
import { ambiguous, type Doubt } from "../doubt.js";
import { findBinary, lineFault, readCell } from "./faults.js";
import type { LineReader, LinesRead } from "./line-reader.js";
import type { LinePiece } from "./window.js";

// One number to a line could be a spreadsheet's ragged rows, but not for this long.
const LONE_NUMBERS_TO_DECIDE = 100;

const cellsBetween = (separator: string): RegExp =>
  new RegExp(`[ \\t\\xa0]*(?:([${separator}])|((?:"[^"]*"?)?[^ \\t\\xa0#${separator}]*))`, "y");
const CELLS: Record<string, RegExp | undefined> = { ",": cellsBetween(","), ";": cellsBetween(";") };
const SPACED_CELLS = cellsBetween("");

/** Reads numbers that may be spread over lines in any way. */
export class FreeLines implements LineReader {
  columns = "";
  readonly leastCells = 0;
  /** The line that showed what each column holds. */
  private readonly firstLines: number[] = [];
  private cell = 0;
  /** The column after the line's last number. */
  private filledTo = 0;
  private numbersOnLine = 0;
  private noBreakSpacesSeparate = false;

  constructor(
    private readonly strict: boolean,
    private readonly doubts: Doubt[],
    public separator = "",
  ) {}

  get column(): number | undefined {
    return this.separator === " " ? 0 : this.separator && this.cell === this.filledTo ? this.cell : undefined;
  }

  pass(count: number, lineBreaks: number, column: number): void {
    this.cell = this.filledTo = column;
    this.numbersOnLine = lineBreaks > 0 ? column : this.numbersOnLine + count;
  }

  read({ text, endsLine }: LinePiece, line: number, index: number, into: LinesRead): Fault | string {
    const seen = asSeen(text);
    const isSkipped = this.numbersOnLine === 0 && isFence(seen);
    const outcome =
      findBinary(text, line) ?? (isSkipped ? "" : this.readCells(seen, line, index - into.numbers.length, into));
    if (endsLine || outcome) this.cell = this.filledTo = this.numbersOnLine = 0;
    return outcome;
  }

  private readCells(text: string, line: number, firstIndex: number, { numbers, lines }: LinesRead): Fault | string {
    if (this.separator === "") this.findSeparator(text.replace(/#.*/s, "").trim(), line, firstIndex + numbers.length);
    const pattern = CELLS[this.separator] ?? SPACED_CELLS;
    for (let at = 0; at < text.length;) {
      pattern.lastIndex = at;
      const [, separator, found] = pattern.exec(text) as RegExpExecArray;
      at = pattern.lastIndex;
      if (separator) {
        this.cell++;
        continue;
      }
      const [rest, index] = [text.slice(at - found.length), firstIndex + numbers.length];
      const followsCell = this.separator > " " && this.numbersOnLine > 0 && this.cell >= this.filledTo;
      const cell = found ? (this.inGroups(found, rest, line, index) ?? found) : errorCellIn(rest, followsCell);
      if (cell === undefined) return rest;
      const value = readCell(cell, rest, line, this.strict);
      if (value === undefined) continue;
      if (typeof value !== "number") return this.withRemark(value, rest);
      const fault = this.separator === " " ? undefined : this.fillColumn(cell, line, index);
      if (fault) return fault;
      numbers.push(value);
      lines.push(line);
      this.numbersOnLine++;
    }
    return "";
  }

  /** The first comma or semicolon separates, unless its line shows it to be a part of a number. */
  private findSeparator(data: string, line: number, index: number): void {
    const first = /[,;]/.exec(data)?.[0];
    if (!first) return;
    this.separator = /\d\s+\d|^\+?[1-9]\d{0,2}(,\d{3}){1,3}(\.\d*)?$/.test(data) ? " " : first;
    // One number in groups that no rule refuses outright: a very large one, or one in the Indian style.
    if (this.separator === "," && /^[1-9]\d{0,2}(,\d{2,3})+,\d{3}$/.test(data))
      this.doubtGroups(data, "commas", line, index);
  }

  /** All of a number that goes on after a separator, if this cell begins one. Nobody pads one number with zeros, and not the one before. */
  private inGroups(cell: string, rest: string, line: number, index: number): string | undefined {
    if (rest[cell.length] === ",") return /^[1-9]\d{0,2},0\d\d(?!\d)[\d,.]*/.exec(rest)?.[0];
    // French and Russian spreadsheets group thousands by no-break spaces, while a web page has those as separators.
    const run = rest[cell.length] === "\xa0" ? /^\+?\d+(\xa0\d+){1,6}/.exec(rest)?.[0] : undefined;
    if (!run || /^\+?[1-9]\d{0,2}\xa00\d\d(?!\d)/.test(run)) return run;
    const doubt = this.doubts.find(({ isLikely }) => isLikely);
    if (this.noBreakSpacesSeparate || doubt?.groups?.has(index + 1)) return undefined;
    if (!/^\+?[1-9]\d{0,2}(\xa0\d{3})+$/.test(run)) {
      this.noBreakSpacesSeparate = true;
      if (doubt) this.doubts.splice(this.doubts.indexOf(doubt), 1);
      return undefined;
    }
    // A line of nothing else may belong to an input that has no other separator.
    const isAlone = this.numbersOnLine === 0 && /^\s*(#|$)/.test(rest.slice(run.length));
    if (!isAlone || (this.separator !== "" && !doubt)) return run;
    return void this.doubtGroups(run, "no-break spaces", line, index, doubt);
  }

  private doubtGroups(number: string, separators: string, line: number, index: number, doubt?: Doubt): void {
    const groups = doubt?.groups ?? new Map<number, number>();
    number.match(/(?<=\d\D)\d+/g)?.forEach(({ length }, at) => groups.set(index + 1 + at, length));
    const advice = "join its digits, or put each number on its own line";
    const toError = ambiguous(number, `several numbers, or one with ${separators} in it`, advice, line);
    if (!doubt) this.doubts.push({ groups, isLikely: separators !== "commas", toError });
  }

  /** Refuses an empty cell before a number, in a column that another line fills. Skipping it would shift all that follows. */
  private fillColumn(cell: string, line: number, index: number): Fault | undefined {
    const { cell: column, filledTo, separator } = this;
    if (separator === "" && (column < filledTo || index >= LONE_NUMBERS_TO_DECIDE)) {
      [this.separator, this.columns] = [" ", ""];
      return undefined;
    }
    if (column < filledTo) {
      const detail = `is ${quote(cell)} after a space, but the rest of the input is separated by ${separator === "," ? "commas" : "semicolons"}`;
      return {
        line,
        found: quote(cell),
        toError: (field) => new InputError("MIXED_SEPARATORS", `${field} ${detail}`, line),
      };
    }
    this.filledTo = column + 1;
    if (column >= this.columns.length && this.columns.length < WIDEST_COLUMN) {
      this.columns = `${this.columns.padEnd(column, "e")}n`.slice(0, WIDEST_COLUMN);
      while (this.firstLines.length < this.columns.length) this.firstLines.push(line);
    }
    const skipped = this.columns.indexOf("n", filledTo);
    const [empty, itsLine] = skipped >= 0 && skipped < column ? [skipped, line] : [column, this.firstLines[column]];
    if (empty === column && this.columns[column] !== "e") return undefined;
    return lineFault("NOT_A_WHOLE_NUMBER", `cell ${empty + 1} is empty, but other lines fill that column`, itsLine);
  }

  /** Words after a line's numbers may be a remark. One word and then a row of numbers is a typing mistake. */
  private withRemark(fault: Fault, rest: string): Fault {
    if (fault.found === undefined || isWordAndRow(rest) || /^[\d\xa0]+(?![^\s,;])/.test(rest)) return fault;
    return { ...fault, remark: { text: rest.trimEnd(), numbersBefore: this.numbersOnLine } };
  }
}

export function isWordAndRow(text: string): boolean {
  return /^[^\s,;]+([\s,;]+\d+){2,}[\s,;]*(#|$)/.test(text);
}
