import { InputError, LimitError } from "../support/errors.js";
import { waitFor, type Task } from "../support/task.js";
import { decode } from "./decode.js";
import type { RawBytes } from "./source.js";

const MAX_PLAN_BYTES = 2 ** 28;

/** Reads a JSON document, saved in any of the ways that an input may be. */
export function* readJson(raw: RawBytes): Task<unknown> {
  const chunks = decode(raw.chunks());
  const decoder = new TextDecoder();
  let text = "";
  try {
    for (let next = yield* waitFor(chunks.next()); !next.done; next = yield* waitFor(chunks.next())) {
      if (text.length + next.value.length > MAX_PLAN_BYTES) {
        throw new LimitError("PLAN_TOO_LONG", `the plan is longer than the limit of ${MAX_PLAN_BYTES / 2 ** 20} MiB`);
      }
      text += decoder.decode(next.value, { stream: true });
    }
  } finally {
    chunks.return().catch(() => undefined);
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
