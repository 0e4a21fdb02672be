import type { ScanKernel } from "../kernels.js";
import { advise, InputError, LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import { decode } from "../input/bytes/decode.js";
import type { Source } from "../input/bytes/source.js";

const MAX_PLAN_BYTES = 2 ** 28;

/** Reads a plan that is saved in any of the ways that an input may be. It is JSON, or else text that should be numbers. */
export function* readPlanText(raw: RawBytes, scanner: ScanKernel): Task<{ json: unknown } | { numbers: Source }> {
  const room = new Uint8Array(65536);
  const decoder = new TextDecoder();
  const pieces: Uint8Array[] = [];
  let text = "";
  try {
    const bytes = yield* decode(raw, scanner);
    for (let length; (length = yield* bytes.read(room)) > 0;) {
      if (text.length + length > MAX_PLAN_BYTES) {
        throw new LimitError("PLAN_TOO_LONG", `the plan is longer than the limit of ${MAX_PLAN_BYTES / 2 ** 20} MiB`);
      }
      pieces.push(room.slice(0, length));
      text += decoder.decode(pieces.at(-1), { stream: true });
      yield { stage: "reading", done: raw.bytesRead, total: raw.totalBytes };
    }
  } finally {
    raw.close();
  }
  text = (text + decoder.decode())
    .replace(/^```\w*/gm, "")
    .trimEnd()
    // eslint-disable-next-line no-control-regex -- a final Ctrl-Z
    .replace(/\x1a$/, "");
  if (!/^\s*(\{|\[\s*[^\sa-z])/i.test(text)) return { numbers: pieces };
  try {
    return { json: JSON.parse(text) };
  } catch (error) {
    // As numpy prints an array. This also finds the line of a fault in a list.
    if (!text.includes("{")) return { numbers: text.replace(/[[\],]/g, " ") };
    const position = /at position (\d+)/.exec(String(error));
    const line = position ? text.slice(0, Number(position[1])).split(/\r\n?|\n/).length : undefined;
    throw advise(new InputError("BAD_PLAN", "the plan is not one JSON value", line), "--explain --json prints one");
  }
}
