import { Scanner } from "../fallback/scan/scan.js";
import type { Trip } from "../index.js";
import { SourceBytes } from "../input/bytes/source.js";
import { TextNumbers } from "../input/text-numbers.js";
import { Runner, type Task } from "../support/task.js";

const HEAD_BYTES = 65536;
const NUMBER = /#.*|[\d０-９]+(\.\d*)?(e[-+]?\d+)?/gi;

/** The trip in a store's first line, which is its only source. */
export interface Header {
  trip: Trip;
  /** The same store with another trip. A packed or UTF-16 file cannot be changed so. */
  withTrip?: (trip: Trip) => string | File;
}

async function firstNumbers(content: string | File): Promise<number[]> {
  const bytes = new SourceBytes(content);
  const input = new TextNumbers(new Scanner(), bytes);
  function* read(): Task<number[]> {
    const numbers: number[] = [];
    while (numbers.length < 5) numbers.push(yield* input.demand("header", ""));
    return numbers;
  }
  try {
    return await new Runner({}).run(read());
  } finally {
    bytes.close();
  }
}

/** Undefined if there is none to read, which solving will explain. */
export async function readHeader(content: string | File): Promise<Header | undefined> {
  const numbers = await firstNumbers(content).catch(() => undefined);
  if (!numbers) return undefined;
  const [, , payments, browseTime, start] = numbers;
  // As Latin-1, a file has one character for each byte.
  const text =
    typeof content === "string"
      ? content
      : new TextDecoder("latin1").decode(await content.slice(0, HEAD_BYTES).arrayBuffer());
  const tokens = text.includes("\0") ? [] : [...text.matchAll(NUMBER)].filter(([token]) => !token.startsWith("#"));
  const first = tokens.findIndex((_, at) =>
    numbers.every((number, field) => Number(tokens[at + field]?.[0].normalize("NFKC")) === number),
  );

  function withTrip(trip: Trip): string | File {
    let from = 0;
    const parts = [trip.payments, trip.browseTime, trip.start].flatMap((value, field) => {
      const { 0: token, index } = tokens[first + 2 + field];
      const before = content.slice(from, index);
      from = index + token.length;
      return [before, String(value)];
    });
    parts.push(content.slice(from));
    return typeof content === "string" ? (parts as string[]).join("") : new File(parts, content.name);
  }
  return { trip: { payments, browseTime, start }, withTrip: first < 0 ? undefined : withTrip };
}
