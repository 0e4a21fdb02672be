import type { ScanKernel } from "../engine/kernels.js";
import { InputError, LimitError } from "../support/errors.js";
import type { Task } from "../support/task.js";
import type { RawBytes } from "./bytes.js";
import { decode } from "./decode.js";

const MAX_PLAN_BYTES = 2 ** 28;

/** Reads a JSON document, saved in any of the ways that an input may be. */
export function* readJson(raw: RawBytes, scanner: ScanKernel): Task<unknown> {
  const room = new Uint8Array(65536);
  const decoder = new TextDecoder();
  let text = "";
  try {
    const bytes = yield* decode(raw, scanner);
    for (let length; (length = yield* bytes.read(room)) > 0;) {
      if (text.length + length > MAX_PLAN_BYTES) {
        throw new LimitError("PLAN_TOO_LONG", `the plan is longer than the limit of ${MAX_PLAN_BYTES / 2 ** 20} MiB`);
      }
      text += decoder.decode(room.subarray(0, length), { stream: true });
      yield { stage: "reading", done: raw.bytesRead, total: raw.totalBytes };
    }
  } finally {
    raw.close();
  }
  // eslint-disable-next-line no-control-regex -- a final Ctrl-Z
  return parse((text + decoder.decode()).trimEnd().replace(/\x1a$/, ""));
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error));
    const line = position ? text.slice(0, Number(position[1])).split(/\r\n?|\n/).length : undefined;
    const fault = text === "" ? "is empty" : "is not one JSON value";
    throw new InputError("BAD_PLAN", `the plan ${fault}; it must be an object as --explain --json prints it`, line);
  }
}
