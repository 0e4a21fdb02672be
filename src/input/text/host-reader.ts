import type { Task } from "../../support/task.js";
import type { Fault } from "../fault.js";
import { Heading, type Lines, type ReadingRules } from "../heading/heading.js";
import type { ColumnNames } from "../heading/rows.js";
import type { Scan } from "../scan/dialect.js";
import { asSeen, isBlank } from "./cells.js";
import type { Doubt } from "../doubt.js";
import { findBinary, findHiddenNumber } from "./faults.js";
import { FreeLines } from "./free-lines.js";
import type { LineReader, LinesRead } from "./line-reader.js";
import { TableLines } from "./table-lines.js";
import type { LinePiece, TextWindow } from "./window.js";

/* eslint-disable no-control-regex */

/** Reads a window's text a line at a time, for headings and for whatever the kernels leave. It keeps the reader's place. */
export class HostReader implements Lines {
  line = 1;
  isAtLineStart = true;
  readonly heading: Heading;
  reader: LineReader;
  /** How many more numbers belong to a table. */
  numbersLeft = Infinity;
  private numbersRead = 0;
  private isInComment = false;
  private hasEndMark = false;
  private readonly strict: boolean;

  constructor(
    private readonly window: TextWindow,
    private readonly doubts: Doubt[],
    private readonly rules: ReadingRules,
  ) {
    this.strict = Boolean(rules.strict);
    this.heading = new Heading(this, rules);
    this.reader = new FreeLines(this.strict, doubts);
  }

  /** The column in which a kernel may take over, if one may. */
  get column(): number | undefined {
    return this.isInComment || this.hasEndMark ? undefined : this.reader.column;
  }

  /** The rows under some names may be written in another way than what came before. */
  beginRows({ form, order }: ColumnNames, rowCount: number): void {
    const isTable = form.leastCells > 0;
    this.reader = isTable ? new TableLines(form, this.strict) : new FreeLines(this.strict, this.doubts, form.separator);
    if (isTable) this.numbersLeft = rowCount * order.length;
  }

  /** Moves past what a kernel has read. */
  pass({ count, lineBreaks, column = 0 }: Scan, endsLine: boolean): void {
    this.line += lineBreaks;
    this.isAtLineStart = endsLine;
    this.reader.pass?.(count, lineBreaks, column);
    this.countNumbers(count);
  }

  *peek(): Task<string | undefined> {
    for (let piece; (piece = yield* this.awaitPiece()); this.moveOver(piece)) {
      if (piece.endsLine || !isBlank(asSeen(piece.text))) return piece.text;
    }
    return undefined;
  }

  *skip(onPiece?: (bytes: number) => void): Task<void> {
    for (let piece; (piece = yield* this.awaitPiece());) {
      const fault = findBinary(piece.text, this.line) ?? findHiddenNumber(piece.text, this.line);
      if (fault) throw fault.toError("");
      onPiece?.(piece.end - this.window.from);
      this.moveOver(piece);
      if (piece.endsLine) return;
    }
  }

  /** Reads one line, and then more up to `stop`. It stops at a fault, and before a line that may be a row of names. */
  read(stop: number): LinesRead & { fault?: Fault } {
    const into: LinesRead = { numbers: [], lines: [] };
    const { reader } = this;
    for (let piece; this.reader === reader && (piece = this.window.nextPiece());) {
      const before = into.numbers.length;
      if (before > 0 && /^\s*#/.test(piece.text) && this.rules.vocabulary?.hint?.test(piece.text)) break;
      const fault = this.readPiece(piece, into);
      // A fault that begins a line is met again next time, unless that line has been read as names meanwhile.
      const mayBeNames = before > 0 && before === into.numbers.length && reader.leastCells === 0;
      if (fault) return mayBeNames ? into : { ...into, fault };
      this.moveOver(piece);
      this.countNumbers(into.numbers.length - before);
      if (this.window.from >= stop) break;
    }
    return into;
  }

  private readPiece(piece: LinePiece, into: LinesRead): Fault | undefined {
    const { line } = this;
    // Old programs end a file with Ctrl-Z.
    const endMark = this.hasEndMark ? 0 : piece.text.search(/\x1a(?<!#.*)/);
    const [text, afterMark] =
      endMark < 0 ? [piece.text, ""] : [piece.text.slice(0, endMark), piece.text.slice(endMark)];
    const outcome = this.isInComment ? text : this.reader.read({ ...piece, text }, line, this.numbersRead, into);
    if (typeof outcome !== "string") return outcome;
    this.hasEndMark = endMark >= 0;
    if (/[^\s\x1a]/.test(afterMark)) return findBinary("\x1a", line, /./);
    if (outcome === "") return undefined;
    const comment = text.slice(this.isInComment ? 0 : text.indexOf("#"));
    const error = this.heading.findMisplaced(asSeen(outcome), line);
    this.isInComment = true;
    return error ? { line, toError: () => error } : (findBinary(comment, line) ?? findHiddenNumber(comment, line));
  }

  private *awaitPiece(): Task<LinePiece | undefined> {
    for (;;) {
      const piece = this.window.nextPiece();
      if (piece || !(yield* this.window.refill())) return piece;
    }
  }

  private moveOver({ end, endsLine }: LinePiece): void {
    this.window.from = end;
    this.isAtLineStart = endsLine;
    if (endsLine) [this.line, this.isInComment] = [this.line + 1, false];
  }

  private countNumbers(count: number): void {
    this.numbersRead += count;
    if ((this.numbersLeft -= count) > 0) return;
    this.reader = new FreeLines(this.strict, this.doubts);
    this.numbersLeft = Infinity;
  }
}
