// JSON.parse builds all that it reads, and a few bytes of JSON can stand for a hundred of memory. So a plan's text is
// first checked with nothing built. Then only what a plan can use is parsed, a short run at a time.
import { InputError, LimitError } from "../support/errors.js";
import { quote } from "../support/text.js";

const MAX_NESTING = 64;
// A proof is a deep tree, and is parsed whole. These leave room for one that is at the limits on proofs.
const MAX_PROOF_NESTING = 256;
const MAX_PROOF_VALUES = 100_000;
const RUN_LENGTH = 65536;
const PLAN_KEYS = ["problem", "answer", "departures", "proof", "checkouts", "register", "joins", "pays"];
// A plan is an object, with a list, of objects or lists. What lies deeper can be no part of it.
const PLAN_DEPTH = 3;

const INTEGER_OR_WORD = /-?(?:0|[1-9]\d*)(?![\d.eE])|true|false|null/y;
const DECIMAL = /-?(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([-+]?\d+))?/y;
const [QUOTE, BACKSLASH] = [34, 92];
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

export class NotJson extends Error {
  constructor(readonly line: number) {
    super("not JSON");
  }
}

/** A list that is too long to parse at once. Each run of its items is parsed when it is asked for. */
export class LongList {
  constructor(readonly runs: () => Iterable<unknown[]>) {}
}

interface Extent {
  start: number;
  end: number;
}

/** Moves through JSON without building anything, and throws where it is not JSON. */
class Cursor {
  private proofValues = 0;

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  /** Moves past white space, and returns the character after it. */
  peek(): string | undefined {
    const { text } = this;
    for (let code; (code = text.charCodeAt(this.at)) === 32 || code === 10 || code === 13 || code === 9;) this.at++;
    return text[this.at];
  }

  takes(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private skipValue(depth: number, isInProof: boolean): void {
    if (isInProof && (depth > MAX_PROOF_NESTING || ++this.proofValues > MAX_PROOF_VALUES))
      throw new LimitError("PROOF_TOO_LARGE", "the proof is past the limit on its size or its nesting", this.line);
    const first = this.peek();
    if (first === '"') return this.skipString();
    if (first !== "[" && first !== "{") return this.skipScalar();
    if (depth === MAX_NESTING && !isInProof) {
      throw new InputError(
        "BAD_PLAN",
        `the plan's lists and objects are nested past the limit of ${MAX_NESTING}`,
        this.line,
      );
    }
    const closer = first === "[" ? "]" : "}";
    this.at++;
    if (this.takes(closer)) return;
    do {
      const isProof = first === "{" && this.passKey(depth === 0) === "proof";
      this.skipValue(depth + 1, isInProof || isProof);
    } while (this.takes(","));
    if (!this.takes(closer)) this.fail();
  }

  /** Moves past a value, and returns where that lies. */
  passValue(isProof = false): Extent {
    this.peek();
    const start = this.at;
    this.skipValue(0, isProof);
    return { start, end: this.at };
  }

  /** Moves past a key and its colon. Returns the key if that is wanted, as a plan may have millions that are not. */
  passKey(isWanted = true): string {
    this.peek();
    const start = this.at;
    this.skipString();
    const written = isWanted ? this.text.slice(start + 1, this.at - 1) : "";
    if (!this.takes(":")) this.fail();
    return written.includes("\\") ? (JSON.parse(`"${written}"`) as string) : written;
  }

  fail(): never {
    throw new NotJson(this.line);
  }

  /** JSON.parse would round 2.00000000000000001 to a whole number, and a plan would pass for another. */
  private skipScalar(): void {
    INTEGER_OR_WORD.lastIndex = DECIMAL.lastIndex = this.at;
    if (INTEGER_OR_WORD.test(this.text)) return void (this.at = INTEGER_OR_WORD.lastIndex);
    const [number, whole, fraction = "", exponent = "0"] = DECIMAL.exec(this.text) ?? this.fail();
    const afterUnits = (whole + fraction).slice(Math.max(whole.length + Number(exponent), 0));
    if (/[1-9]/.test(afterUnits) && Number.isSafeInteger(Number(number))) {
      throw new InputError("BAD_PLAN", `${quote(number)} is not a whole number, though it is near one`, this.line);
    }
    this.at += number.length;
  }

  private skipString(): void {
    if (!this.takes('"')) this.fail();
    for (let code; (code = this.text.charCodeAt(this.at)) !== QUOTE;) {
      if (code === BACKSLASH) this.skip(ESCAPE);
      else if (code >= 32) this.at++;
      else this.fail();
    }
    this.at++;
  }

  private skip(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) this.fail();
    this.at = pattern.lastIndex;
  }

  private get line(): number {
    const { text } = this;
    let line = 1;
    for (let at = 0; at < this.at; at++) if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
    return line;
  }
}

/** What JSON.parse gives, but that a long list is a LongList, and a long object has only a plan's keys. */
export function parsePlanJson(text: string): unknown {
  const cursor = new Cursor(text, 0);
  const whole = cursor.passValue();
  if (cursor.peek() !== undefined) cursor.fail();
  return parse(text, whole, 0);
}

function parse(text: string, { start, end }: Extent, depth: number): unknown {
  const opener = text[start];
  if (end - start <= RUN_LENGTH || (opener !== "[" && opener !== "{")) return JSON.parse(text.slice(start, end));
  if (depth === PLAN_DEPTH) return opener === "[" ? [] : {};
  return opener === "[" ? new LongList(() => runsOf(text, start, depth)) : planFieldsOf(text, start, depth);
}

function planFieldsOf(text: string, start: number, depth: number): Record<string, unknown> {
  const values = new Map<string, Extent>();
  for (const cursor = new Cursor(text, start + 1); cursor.peek() !== "}"; cursor.takes(",")) {
    const name = cursor.passKey();
    const value = cursor.passValue(name === "proof");
    if (PLAN_KEYS.includes(name)) values.set(name, value);
  }
  const read = (name: string, value: Extent): unknown =>
    name === "proof" ? JSON.parse(text.slice(value.start, value.end)) : parse(text, value, depth + 1);
  return Object.fromEntries(Array.from(values, ([name, value]) => [name, read(name, value)]));
}

/** Cuts a list into runs of short items. A long item is a run of its own. */
function* runsOf(text: string, start: number, depth: number): Generator<unknown[], void> {
  const parseRun = ({ start, end }: Extent): unknown[] => JSON.parse(`[${text.slice(start, end)}]`) as unknown[];
  let run: Extent | undefined;
  for (const cursor = new Cursor(text, start + 1); cursor.peek() !== "]"; cursor.takes(",")) {
    const item = cursor.passValue();
    if (run && item.end - run.start > RUN_LENGTH) {
      yield parseRun(run);
      run = undefined;
    }
    if (item.end - item.start > RUN_LENGTH) yield [parse(text, item, depth + 1)];
    else (run ??= item).end = item.end;
  }
  if (run) yield parseRun(run);
}
