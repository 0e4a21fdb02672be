import { InputError } from "../support/errors.js";
import { counted, quote } from "../support/text.js";
import {
  givesAnotherOrder,
  isRowOfNames,
  isUnderline,
  readNames,
  type ColumnNames,
  type Fields,
  type WordLine,
} from "./column-names.js";

/** The lines of words that an input has had: its titles and its column names. It tells the user what became of them. */
export class Headings {
  lastNames: ColumnNames | undefined;
  /** If the last title may name the columns. */
  fieldsOfTitle: Fields | undefined;

  /** The tokenizer adds to `titles`. */
  constructor(
    private readonly titles: WordLine[],
    private readonly onNote: ((note: string, line: number) => void) | undefined,
  ) {}

  /** The first title that names any of these sets of fields in another order. It looks at each title only once. */
  findOtherOrder(sets: readonly Fields[]): { title: WordLine; fields: Fields } | undefined {
    for (const title of this.titles.splice(0)) {
      const fields = sets.find((one) => givesAnotherOrder(title, one));
      if (fields) return { title, fields };
    }
    return undefined;
  }

  /** Once the first number has come. */
  endTitles(): void {
    const { fieldsOfTitle } = this;
    const last = this.titles.findLast((title) => !isUnderline(title));
    if (last && fieldsOfTitle && isRowOfNames(last, fieldsOfTitle)) this.lastNames = readNames(last, fieldsOfTitle);
    const names = this.lastNames?.order && last;
    const titles = this.titles.filter((title) => title !== names);
    if (titles.length > 0) this.onNote?.(`skipped the title ${describe(titles)}`, titles[0].line);
    if (names) this.noteNames(names);
  }

  addNames(words: WordLine, fields: Fields): ColumnNames {
    this.lastNames = readNames(words, fields);
    this.noteNames(words);
    return this.lastNames;
  }

  /** The refusal of an input that has no numbers, if its titles explain that. */
  onlyTitles(): InputError | undefined {
    const { titles } = this;
    if (titles.length === 0) return undefined;
    const detail = `found no numbers: ${describe(titles)} ${titles.length > 1 ? "were" : "was"} skipped as a title`;
    return new InputError("EMPTY_INPUT", `${detail}, since a line of data has only numbers`, titles[0].line);
  }

  private noteNames({ text, line }: WordLine): void {
    const action = this.lastNames?.order ? "read the columns by the names" : "skipped the column names";
    this.onNote?.(`${action} ${quote(text)}`, line);
  }
}

function describe(titles: readonly WordLine[]): string {
  return quote(titles[0].text) + (titles.length > 1 ? ` and ${counted(titles.length - 1, "more line")}` : "");
}
