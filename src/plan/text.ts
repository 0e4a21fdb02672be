import type { ScanKernel } from "../kernels.js";
import { advise, InputError, LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import type { Bytes, RawBytes } from "../input/bytes/bytes.js";
import { decode, Prepended } from "../input/bytes/decode.js";
import { SourceBytes } from "../input/bytes/source.js";
import { findHeading, PlanColumns, type TableForm } from "./table-columns.js";
import { NotJson, parsePlanJson } from "./json.js";

const MAX_PLAN_BYTES = 2 ** 28;
const SLICE_LENGTH = 65536;
const MAY_BE_JSON = /^\s*(\{|\[\s*[^\sa-z])/i;

/** The text of a plan is JSON, or else should be numbers. If those are a table, they have names. */
export type PlanText = { json: unknown } | { numbers: RawBytes; names?: readonly string[] };

function* readPiece(bytes: Bytes): Task<Uint8Array> {
  const room = new Uint8Array(SLICE_LENGTH);
  let length = 0;
  for (let got; length < room.length && (got = yield* bytes.read(room.subarray(length))) > 0;) length += got;
  return room.subarray(0, length);
}

/** Opens a plan that is saved in any of the ways that an input may be. A table may be too long to hold, and is left to be read. */
export function* readPlanText(raw: RawBytes, scanner: ScanKernel, table: TableForm): Task<PlanText> {
  const bytes = yield* decode(raw, scanner);
  const pieces = [yield* readPiece(bytes)];
  const isWhole = (): boolean => pieces[pieces.length - 1].length < SLICE_LENGTH;
  const opening = unwrapped(pieces);
  const heading = MAY_BE_JSON.test(opening) ? undefined : findHeading(opening, table);
  if (heading) {
    const text = isWhole() ? new SourceBytes(pieces) : new Prepended(pieces[0], bytes);
    const names = heading.names.filter((name) => table.names.includes(name));
    return { names, numbers: new PlanColumns(text, raw, heading, table) };
  }
  for (let total = pieces[0].length; !isWhole();) {
    yield { stage: "reading", done: raw.bytesRead, total: raw.totalBytes };
    pieces.push(yield* readPiece(bytes));
    if ((total += pieces[pieces.length - 1].length) > MAX_PLAN_BYTES)
      throw new LimitError("PLAN_TOO_LONG", `the plan is longer than the limit of ${MAX_PLAN_BYTES / 2 ** 20} MiB`);
  }
  const text = unwrapped(pieces);
  if (!MAY_BE_JSON.test(text)) return { numbers: new SourceBytes(pieces) };
  try {
    return { json: parsePlanJson(text) };
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    // As numpy prints an array. This also finds the line of a fault in a list.
    if (!text.includes("{")) return { numbers: new SourceBytes(withoutBrackets(text)) };
    throw advise(
      new InputError("BAD_PLAN", "the plan is not one JSON value", error.line),
      "--explain --json prints one",
    );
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
