// The text that the tokenizer is sure to accept, as a machine that takes a byte at a time. It never refuses anything:
// where it has no step, the tokenizer reads the line.
import { Action } from "../../kernels.js";
import { characterAt, digitOf, isNoBreakSpace, Kind, kindOf } from "../text/characters.js";
import type { Dialect, LinePlace } from "../text/dialect.js";
import { LONGEST_COLOUR_CODE } from "../text/hidden.js";
import { isLineBreak } from "../text/lines.js";
import { separates } from "../text/token.js";
import { commentAfter, OPENED_COMMENT, type Comment } from "./comment.js";

export interface ScanState {
  follows: LinePlace["follows"];
  /** The outline of the token so far. */
  token?: string;
  /** Why the next token could be more digits of the number before. */
  doubt?: keyof typeof DOUBTFUL;
  /** The first bytes of a character or a colour code. */
  pending?: number[];
  comment?: Comment;
  /** The kernel has read a run of digits with this symbol, and gives their count in place of a byte. */
  counted?: "1" | "i";
}

export interface ScanStep {
  action: number;
  state: ScanState;
}

// An outline has a symbol for each character. A run of one symbol is cut short, and only its first digit may be a zero.
//
//   0 1  ASCII digits       + "  themselves      _  an ASCII space      h  a hidden character     .  all from a point
//   o i  wide digits        p    a wide plus     s  a wide space        t  a backtick                or an "e" on
const INTEGER = /^([ht]*([+p][ht]*)?([01]+|[oi]+)|"[ht_s]*([+p][ht]*)?([01]+|[oi]+)[ht_s]*")[ht]*$/;
const DECIMAL = /^([ht]*\+?[01]+\.|"_*\+?[01]+\._*")[ht]*$/;
const EMPTY = /^("[ht_s]*")?[ht]*$/;
const FENCE = /(th?){3}/;
const LONGEST_OUTLINE = 16;
const FIRST_GROUP = /(^|[^01oi])[1i]{1,3}($|[^01oi])/;
const DOUBTFUL = { paddedGroup: /^[0o][1i]{2}($|[^1i])/, anyDigit: /^[01oi]/ };

const ESCAPE = 0x1b;
const ZERO = 48;

export function stepAfter(state: ScanState, byte: number, dialect: Dialect): ScanStep | undefined {
  if (state.comment) return stepInComment(state.follows, state.comment, byte);
  const { pending = [], counted, ...rest } = state;
  if (counted)
    return { action: Action.skip, state: { ...rest, token: `${rest.token ?? ""}${counted.repeat(byte - 1)}` } };
  const bytes = Uint8Array.of(...pending, byte);
  const kind = kindOf(characterAt(bytes, 0));
  if (kind === Kind.other && (bytes[0] === ESCAPE || bytes[0] >= 128)) {
    if (bytes.length >= (bytes[0] === ESCAPE ? LONGEST_COLOUR_CODE : 4)) return undefined;
    // Only the length of a colour's parameters matters.
    const kept = bytes[0] === ESCAPE && /[\d;:]/.test(String.fromCharCode(byte)) ? ZERO : byte;
    return { action: Action.skip, state: { ...rest, pending: [...pending, kept] } };
  }
  const isInQuotes = /^"[^"]*$/.test(state.token ?? "");
  const endsToken = kind <= Kind.comment || separates(kind, dialect.separator);
  return endsToken && !isInQuotes ? stepAtGap(rest, bytes, kind, dialect) : stepInToken(rest, bytes, kind, dialect);
}

function stepInComment(follows: ScanState["follows"], comment: Comment, byte: number): ScanStep | undefined {
  const next = commentAfter(comment, byte, follows === "separator");
  if (!next) return undefined;
  if (isLineBreak(byte)) return { action: Action.endLine, state: { follows: "nothing" } };
  return { action: Action.skip, state: { follows, comment: next } };
}

function stepInToken(state: ScanState, bytes: Uint8Array, kind: number, { strict }: Dialect): ScanStep | undefined {
  const { token = "" } = state;
  if (kind === Kind.hidden && token === "") return { action: Action.skip, state };
  if (/^[.e]$/i.test(String.fromCharCode(...bytes)) && /[01]$/.test(token) && !strict) {
    return { action: Action.decimal | Number(FIRST_GROUP.test(token)), state: { ...state, token: `${token}.` } };
  }
  const digit = digitOf(characterAt(bytes, 0));
  const symbol = symbolOf(kind, bytes[0] < 128, digit === 0 && !/[01oi]$/.test(token));
  if (!symbol || token.length >= LONGEST_OUTLINE) return undefined;
  const longer = (token + symbol).replace(/([h_s])\1$/, "$1");
  if (kind !== Kind.digit) return { action: Action.skip, state: { ...state, token: longer } };
  // The kernel does not know the overlong UTF-8 that the tokenizer takes for a digit.
  if (bytes.length > 3) return undefined;
  const action = bytes.length > 1 ? Action.wideDigits | (bytes.length - 2) : Action.digits;
  return { action, state: { ...state, token: longer, counted: bytes.length > 1 ? "i" : "1" } };
}

function symbolOf(kind: number, isAscii: boolean, isLeadingZero: boolean): string | undefined {
  const asciiAndWide: Partial<Record<number, string>> = {
    [Kind.digit]: isLeadingZero ? "0o" : "1i",
    [Kind.plus]: "+p",
    [Kind.space]: "_s",
    [Kind.quote]: '"',
    [Kind.hidden]: "hh",
    [Kind.backtick]: "t",
  };
  return asciiAndWide[kind]?.[isAscii ? 0 : 1];
}

/** At a space, a separator, a comment or a line break, any of which ends a token. */
function stepAtGap(state: ScanState, bytes: Uint8Array, kind: number, dialect: Dialect): ScanStep | undefined {
  const { token = "" } = state;
  const isNumber = !EMPTY.test(token);
  if (FENCE.test(token) || (isNumber && !isSureNumber(state, token, dialect))) return undefined;
  const action = (token ? Action.endToken : 0) | (isNumber ? Action.number : 0);
  const follows = isNumber ? "number" : state.follows;
  if (kind === Kind.lineBreak) return { action: action | Action.endLine, state: { follows: "nothing" } };
  if (kind === Kind.comment) return { action: action || Action.skip, state: { follows, comment: OPENED_COMMENT } };
  const doubt = isNumber ? doubtAfter(token, bytes, kind, dialect) : undefined;
  if (kind === Kind.space) return { action: action || Action.skip, state: { follows, doubt } };
  return { action: action | Action.endCell, state: { follows: follows === "number" ? "separator" : follows, doubt } };
}

function isSureNumber({ follows, doubt }: ScanState, token: string, { separator }: Dialect): boolean {
  if ((follows === "number" && separator !== "spaces") || (doubt && DOUBTFUL[doubt].test(token))) return false;
  return INTEGER.test(token) || DECIMAL.test(token);
}

/** A comma or a no-break space after a number may separate its thousands. */
function doubtAfter(token: string, gap: Uint8Array, kind: number, dialect: Dialect): ScanState["doubt"] {
  const isNoBreak = isNoBreakSpace(gap, 0);
  if (isNoBreak && !dialect.noBreakSpacesSeparate) return "anyDigit";
  return (isNoBreak || kind === Kind.comma) && FIRST_GROUP.test(token) ? "paddedGroup" : undefined;
}
