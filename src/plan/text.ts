import type { ScanKernel } from "../kernels.js";
import { advise, InputError, LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import { decode } from "../input/bytes/decode.js";
import type { Source } from "../input/bytes/source.js";
import { NotJson, parsePlanJson } from "./json.js";

const MAX_PLAN_BYTES = 2 ** 28;
const SLICE_LENGTH = 65536;

/** Reads a plan that is saved in any of the ways that an input may be. It is JSON, or else text that should be numbers. */
export function* readPlanText(raw: RawBytes, scanner: ScanKernel): Task<{ json: unknown } | { numbers: Source }> {
  const room = new Uint8Array(65536);
  const pieces: Uint8Array[] = [];
  let total = 0;
  try {
    const bytes = yield* decode(raw, scanner);
    for (let length; (length = yield* bytes.read(room)) > 0;) {
      if ((total += length) > MAX_PLAN_BYTES) {
        throw new LimitError("PLAN_TOO_LONG", `the plan is longer than the limit of ${MAX_PLAN_BYTES / 2 ** 20} MiB`);
      }
      pieces.push(room.slice(0, length));
      yield { stage: "reading", done: raw.bytesRead, total: raw.totalBytes };
    }
  } finally {
    raw.close();
  }
  const text = unwrapped(pieces);
  if (!/^\s*(\{|\[\s*[^\sa-z])/i.test(text)) return { numbers: pieces };
  try {
    return { json: parsePlanJson(text) };
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    // As numpy prints an array. This also finds the line of a fault in a list.
    if (!text.includes("{")) return { numbers: withoutBrackets(text) };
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
