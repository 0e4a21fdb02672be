import type { Bytes, RawBytes } from "../input/bytes/bytes.js";
import { decode, Prepended } from "../input/bytes/decode.js";
import { SourceBytes } from "../input/bytes/source.js";
import { advise, InputError, LimitError, messageOf } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { printable } from "../support/text.js";
import { checkJsonSize } from "./json.js";

const MAX_JSON_BYTES = 2 ** 28;
const SLICE_LENGTH = 65536;
const MAY_BE_JSON = /^\s*(\{|\[\s*[^\sa-z])/i;

function* readPiece(bytes: Bytes): Task<Uint8Array> {
  const room = new Uint8Array(SLICE_LENGTH);
  let length = 0;
  for (let got; length < room.length && (got = yield* bytes.read(room.subarray(length))) > 0;) length += got;
  return room.subarray(0, length);
}

/** Opens a plan that is saved in any of the ways that an input may be. Unless it is JSON, it is left to be read as numbers. */
export function* readPlanText(raw: RawBytes): Task<{ json: unknown } | { numbers: Bytes }> {
  const bytes = yield* decode(raw);
  const pieces = [yield* readPiece(bytes)];
  const isWhole = (): boolean => pieces[pieces.length - 1].length < SLICE_LENGTH;
  if (!MAY_BE_JSON.test(unwrapped(pieces)))
    return { numbers: isWhole() ? new SourceBytes(pieces) : new Prepended(pieces[0], bytes) };
  while (!isWhole()) {
    yield { stage: "reading", done: raw.bytesRead, total: raw.totalBytes };
    if (pieces.push(yield* readPiece(bytes)) > 1 + MAX_JSON_BYTES / SLICE_LENGTH)
      throw new LimitError("PLAN_TOO_LONG", `the plan is longer than the limit of ${MAX_JSON_BYTES / 2 ** 20} MiB`);
  }
  const text = unwrapped(pieces);
  checkJsonSize(text);
  try {
    return { json: JSON.parse(text) };
  } catch (error) {
    // As numpy prints an array. This also finds the line of a fault in a list.
    if (!text.includes("{")) return { numbers: new SourceBytes(withoutBrackets(text)) };
    const detail = `the plan is not one JSON value (${printable(messageOf(error))})`;
    throw advise(new InputError("BAD_PLAN", detail), "--explain --json prints one");
  }
}

/** The text, without the Markdown fence or the backticks round it, and without a final Ctrl-Z. Its lines stay in place. */
function unwrapped(pieces: readonly Uint8Array[]): string {
  const decoder = new TextDecoder();
  const text = pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
  let end = text.length;
  while (end > 0 && " \t\r\n`\x1a".includes(text[end - 1])) end--;
  return text
    .slice(0, end)
    .trimEnd()
    .replace(/^(\s*)(```+\w*|`+)/, "$1");
}

function* withoutBrackets(text: string): Generator<string, void> {
  for (let at = 0; at < text.length; at += SLICE_LENGTH)
    yield text.slice(at, at + SLICE_LENGTH).replace(/[[\],]/g, " ");
}
