import { InputError, LimitError } from "../support/errors.js";
import { grouped, quote } from "../support/text.js";

// JSON.parse builds all that it reads, and a few bytes can stand for a hundred of memory.
const MOST_MARKS = 20_000_000;
// There is room for a proof that is at its limit on depth.
const MOST_NESTING = 512;
const DECIMAL = /(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?/iy;

/** Refuses JSON that is too large or too deep to parse, or that parsing would round. */
export function checkJsonSize(text: string): void {
  let [marks, depth, numberStart] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character >= "0" && character <= "9") continue;
    if (character === '"') for (at++; at < text.length && text[at] !== '"'; at++) at += Number(text[at] === "\\");
    else if (character === "," || character === ":") marks++;
    else if (character === "[" || character === "{") [marks, depth] = [marks + 1, depth + 1];
    else if (character === "]" || character === "}") depth--;
    else if (at > numberStart && ".eE".includes(character)) at = checkDecimal(text, numberStart, at);
    numberStart = at + 1;
    if (depth <= MOST_NESTING) continue;
    const detail = `the plan's lists and objects are nested past the limit of ${MOST_NESTING}`;
    if (text.includes('"proof"')) throw new LimitError("PROOF_TOO_LARGE", detail);
    throw new InputError("BAD_PLAN", detail, lineAt(text, at));
  }
  if (marks <= MOST_MARKS) return;
  const limit = `the limit of ${grouped(MOST_MARKS)} keys, values and lists`;
  throw new LimitError("PLAN_TOO_LONG", `the plan's JSON is past ${limit}; a table as --csv prints it may be longer`);
}

/** 2.00000000000000001 would be rounded to a whole number, and a plan would pass for another. Returns its last place. */
function checkDecimal(text: string, start: number, point: number): number {
  DECIMAL.lastIndex = start;
  const [number, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) as RegExpExecArray;
  const afterUnits = (whole + fraction).slice(Math.max(whole.length + Number(exponent), 0));
  if (!/[1-9]/.test(afterUnits) || !Number.isSafeInteger(Number(number)))
    return Math.max(start + number.length - 1, point);
  throw new InputError(
    "BAD_PLAN",
    `${quote(number)} is not a whole number, though it is near one`,
    lineAt(text, start),
  );
}

function lineAt(text: string, place: number): number {
  let line = 1;
  for (let at = 0; at < place; at++) if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
  return line;
}
