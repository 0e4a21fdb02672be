import type { Header } from "../state/questions.js";
import { leadingNumbers } from "../worker/numbers.js";

const HEAD_BYTES = 65536;
const NUMBER = /#.*|[\d０-９]+(\.\d*)?(e[-+]?\d+)?/gi;

/** Throws if there is none to read, which solving will explain. */
export async function readHeader(content: string | File): Promise<Header> {
  const numbers = await leadingNumbers(content, 5);
  if (numbers.length < 5) throw new Error("the first line is not whole");
  const [, , payments, browseTime, start] = numbers;
  // As Latin-1, a file has one character for each byte.
  const text =
    typeof content === "string"
      ? content.slice(0, 2 * HEAD_BYTES)
      : new TextDecoder("latin1").decode(await content.slice(0, HEAD_BYTES).arrayBuffer());
  const tokens = text.includes("\0") ? [] : [...text.matchAll(NUMBER)].filter(([token]) => !token.startsWith("#"));
  const first = tokens.findIndex((_, at) =>
    numbers.every((number, field) => Number(tokens[at + field]?.[0].normalize("NFKC")) === number),
  );
  const places = tokens.slice(first + 2, first + 5).map(({ 0: { length }, index }) => ({ at: index, length }));
  return { trip: { payments, browseTime, start }, places: first < 0 ? undefined : places };
}
