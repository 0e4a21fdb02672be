// The part of the grammar that passes over a comment.
import { characterAt, Kind, kindOf } from "../text/characters.js";
import { errorCellAt, isLineBreak } from "../text/lines.js";

/** Its text has a character for each byte. */
export interface Comment {
  /** All of it so far, for as long as it could be a spreadsheet's error cell. */
  opening?: string;
  /** The last bytes, if they could begin a Unicode line separator. */
  tail: string;
}

export const OPENED_COMMENT: Comment = { opening: "#", tail: "" };

const LONGEST_OPENING = 256;
// Nothing that comes after these can make an error cell, though the digits of a colour code can.
// eslint-disable-next-line no-control-regex
const DECIDED_OPENING = /^# |^[^\x1b]*([1-9]| [A-Za-z])$/;
// No error has a small letter in its name, so one such word can stand for all.
const SMALL_LETTERS = /^#[A-Z]*[a-z][A-Za-z_:=]*$/;
const FALSE_BREAK = /[\v\f]|\xc2\x85|\xe2\x80[\xa8\xa9]/;
const NO_UTF8 = "\xff";

/** The comment with one more byte, which may end it. Undefined if the tokenizer has to look at it. */
export function commentAfter({ opening, tail }: Comment, byte: number, followsCell: boolean): Comment | undefined {
  const isError = (text: string): boolean => {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    return errorCellAt(bytes, 0, bytes.length, followsCell) !== undefined;
  };
  if (isLineBreak(byte)) return opening && isError(opening) ? undefined : { tail: "" };
  const added = String.fromCharCode(byte);
  if (kindOf(characterAt(Uint8Array.of(byte), 0)) === Kind.control || FALSE_BREAK.test(tail + added)) return undefined;
  const comment = { tail: /(\xc2|\xe2\x80?)$/.exec(tail + added)?.[0] ?? "" };
  if (opening === undefined) return comment;
  const longer = (opening + added).replace(SMALL_LETTERS, "#a");
  // The rest of the line may show that it is in a code page.
  if (DECIDED_OPENING.test(longer)) return isError(longer) || isError(longer + NO_UTF8) ? undefined : comment;
  return longer.length < LONGEST_OPENING ? { ...comment, opening: longer } : undefined;
}
