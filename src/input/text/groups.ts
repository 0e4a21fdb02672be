import { InputError } from "../../support/errors.js";
import { quote } from "../../support/text.js";
import { characterAt, digitOf, isNoBreakSpace, Kind, kindOf, widthOf } from "./characters.js";
import type { Ambiguity } from "./ambiguity.js";
import { notWhole, type Fault } from "../fault.js";
import { lineAsSeen, withoutComment } from "./lines.js";
import type { Place, Token } from "./token.js";

// One number in groups that no rule refuses outright: a very large one, or one in the Indian style.
const GROUPED_BY_COMMAS = /^[1-9]\d{0,2}(,\d{2,3})+,\d{3}$/;
const COMMA = 44;

/**
 * Finds numbers that are written in groups, and would be read as several. French and Russian spreadsheets group thousands
 * by no-break spaces, while text from a web page has those as separators.
 */
export class Groups {
  private readonly loneNumbers: number[] = [];
  /** Whether a no-break space has stood between two numbers that it could not have joined. */
  spacesAreSeparators = false;
  /** Once such a space is ambiguous: the indexes of the numbers that may be later groups of the number before. */
  private laterGroups: Set<number> | undefined;

  constructor(private readonly ambiguities: Ambiguity[]) {}

  /** Refuses a number that goes on after a separator, or notes an ambiguity if it only may. */
  judge(token: Token, text: Uint8Array, length: number, place: Place): Fault | undefined {
    if (place.precedesSeparators) this.loneNumbers.push(token.value);
    if (place.precedesSeparators && text[token.end] === COMMA) {
      const line = dataFrom(token, text, length);
      if (GROUPED_BY_COMMAS.test(line)) this.ambiguities.push(this.ambiguityOf(line, "commas", place));
    }
    const isSettled = !isNoBreakSpace(text, token.end) || this.laterGroups?.has(place.index + 1);
    return isSettled ? undefined : this.judgeSpace(token, text, length, place);
  }

  private judgeSpace(token: Token, text: Uint8Array, length: number, place: Place): Fault | undefined {
    const following = digitsAfter(text, token.end);
    const mayLead = token.value > 0 && token.digits <= 3 && token.digits === String(token.value).length;
    if (!mayLead || following.length !== 3) {
      this.spacesAreSeparators ||= following.length > 0;
      return undefined;
    }
    // Nobody pads one number with zeros and not the one before.
    const isPadded = following[0] === 0;
    if (this.spacesAreSeparators && !isPadded) return undefined;
    const line = dataFrom(token, text, length);
    const number = /\d+(\xa0\d+)*/.exec(line)?.[0] ?? line;
    const groups = number.split("\xa0").slice(1);
    if (!isPadded && groups.some(({ length }) => length !== 3)) {
      this.spacesAreSeparators = true;
      return undefined;
    }
    // A line of nothing else may belong to an input that has no other separator.
    const isAlone = place.beginsLine && number === line && !groups.some((group) => group.startsWith("0"));
    if (isAlone && place.precedesSeparators) {
      const laterGroups = (this.laterGroups = new Set());
      const isLifted = (): boolean => this.spacesAreSeparators;
      this.ambiguities.push({
        ...this.ambiguityOf(number, "no-break spaces", place),
        isLikely: true,
        laterGroups,
        isLifted,
      });
    }
    if (!isAlone || !this.laterGroups) {
      return notWhole(quote(number), place.line, "a whole number with no separator: this has a no-break space");
    }
    for (let group = 1; group <= groups.length; group++) this.laterGroups.add(place.index + group);
    return undefined;
  }

  private ambiguityOf(number: string, separators: string, { line, index }: Place): Ambiguity {
    const groups = number.match(/\d+/g) ?? [];
    const detail = `${quote(number)} is ambiguous: it could be several numbers, or one with ${separators} in it`;
    const advice = "join its digits, or put each number on its own line";
    return {
      numbers: [...this.loneNumbers.slice(0, index), Number(groups.join(""))],
      replaced: index + groups.length,
      toError: () => new InputError("NOT_A_WHOLE_NUMBER", `${detail}; ${advice}`, line),
    };
  }
}

function dataFrom({ start }: Token, text: Uint8Array, length: number): string {
  return withoutComment(lineAsSeen(text, start, length)).replaceAll("`", "");
}

/** The first four digits after the character at `at`, or as many as there are. */
function digitsAfter(text: Uint8Array, at: number): number[] {
  const digits: number[] = [];
  while (digits.length < 4) {
    at += widthOf(characterAt(text, at));
    const character = characterAt(text, at);
    if (kindOf(character) === Kind.digit) digits.push(digitOf(character));
    else if (kindOf(character) !== Kind.hidden) break;
  }
  return digits;
}
