import { MakespanError, messageOf } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import type { Refusal, Subject } from "../state/questions.js";

/** In place of advice that names the command line. */
const PAGE_ADVICE: Record<string, string | undefined> = {
  TOO_MANY_NUMBERS: "this page takes one case at a time, without its expected output",
  TOO_FEW_NUMBERS: 'fill in the four boxes under "Try another trip"',
  COLUMNS: "call its columns arrival, service and register",
  BINARY_INPUT: "unpack it or save it as text first",
  BAD_PLAN: "plain numbers will do",
};

const NO_WORKER =
  "the solver could not start, or ran out of memory; this page must come from a server, and not from a file";

/** Why a question has no answer, in words that speak of the page. */
export async function refusalOf(error: unknown, question: object): Promise<Refusal> {
  if (error instanceof MakespanError) {
    const { code, message, advice, line, readsAs } = error as MakespanError;
    if (code === "WORKER_FAILED") return { message: NO_WORKER };
    const own = PAGE_ADVICE[advice?.includes("--columns") ? "COLUMNS" : code];
    return { message: advice ? message.replace(`; ${advice}`, own ? `; ${own}` : "") : message, line, readsAs };
  }
  // A browser will not read a file that has changed since it was chosen, and may call that a network error.
  const { content } = question as Partial<Subject>;
  if (
    content instanceof File &&
    (await content
      .slice(-1)
      .text()
      .catch(() => undefined)) === undefined
  )
    return { message: `${printable(content.name)} has changed or moved since you opened it; open it again` };
  return { message: messageOf(error) };
}
