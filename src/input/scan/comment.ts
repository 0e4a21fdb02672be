// The part of the grammar that passes over a comment.
import { characterAt, Kind, kindOf } from "../text/characters.js";
import { inCodePages, mayBeginErrorCell } from "../text/error-cells.js";
import { errorCellAt, isLineBreak, isUtf8, lineAsSeen } from "../text/lines.js";

/** Its text has a character for each byte. */
export interface Comment {
  /** All of it so far, or a shorter text that stands for that, for as long as it could be a spreadsheet's error cell. */
  opening?: string;
  /** The last bytes, if they could begin a Unicode line separator. */
  tail: string;
}

export const OPENED_COMMENT: Comment = { opening: "#", tail: "" };

const LONGEST_OPENING = 256;
// Nothing that comes after these can make an error cell, though the digits of a colour code can.
// eslint-disable-next-line no-control-regex
const DECIDED_OPENING = /^# |^[^\x1b]*([1-9]| [A-Za-z])$/;
const UNFINISHED_CHARACTER = /([\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})?$/;
// In UTF-8, every other form of "!", "?" or "/" begins with this byte.
const MARK_OR_SLASH_LEAD = "\xef";
const FALSE_BREAK = /[\v\f]|\xc2\x85|\xe2\x80[\xa8\xa9]/;
const NO_UTF8 = "\xff";

/** The comment with one more byte, which may end it. Undefined if the tokenizer has to look at it. */
export function commentAfter({ opening, tail }: Comment, byte: number, followsCell: boolean): Comment | undefined {
  const isError = (text: string): boolean => errorCellAt(bytesOf(text), 0, text.length, followsCell) !== undefined;
  if (isLineBreak(byte)) return opening && isError(opening) ? undefined : { tail: "" };
  const added = String.fromCharCode(byte);
  if (kindOf(characterAt(Uint8Array.of(byte), 0)) === Kind.control || FALSE_BREAK.test(tail + added)) return undefined;
  const comment = { tail: /(\xc2|\xe2\x80?)$/.exec(tail + added)?.[0] ?? "" };
  if (opening === undefined) return comment;
  const longer = opening + added;
  // The rest of the line may show that it is in a code page.
  if (DECIDED_OPENING.test(longer)) return isError(longer) || isError(longer + NO_UTF8) ? undefined : comment;
  return longer.length < LONGEST_OPENING ? { ...comment, opening: standIn(longer) } : undefined;
}

/**
 * Words that begin no error's name are all alike, but for whether they are in capitals. One of them stands for all, so that
 * a file with millions of different comments needs few states.
 */
function standIn(opening: string): string {
  const wholeEnd = opening.search(UNFINISHED_CHARACTER);
  const end = isUtf8(bytesOf(opening), 0, wholeEnd) ? wholeEnd : opening.length;
  const [bytes, unfinished] = [bytesOf(opening.slice(0, end)), opening.slice(end)];
  const seen = lineAsSeen(bytes, 0, end);
  // The last character may be unfinished in Shift JIS too, and so may a colour code.
  const shorter = inCodePages(bytes.subarray(0, -1));
  const readings = [seen, ...inCodePages(bytes).map((text, page) => (text.endsWith("\ufffd") ? shorter[page] : text))];
  if (seen.includes("\x1b") || readings.some(mayBeginErrorCell)) return opening;
  // Only after ASCII is a small letter sure to be one, and not half of a character of Shift JIS.
  const word = /^#[A-Z]*[a-z]/.test(opening) ? "#a" : /^#[A-Z]+$/.test(opening) ? "#Q" : "#_";
  return word + (opening.endsWith(" ") ? " " : unfinished.startsWith(MARK_OR_SLASH_LEAD) ? unfinished : "");
}

function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
