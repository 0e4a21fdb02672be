import { expect } from "vitest";
import { startEngine } from "../../src/engine/start.js";
import { SourceBytes } from "../../src/input/bytes/source.js";
import { TextNumbers } from "../../src/input/text-numbers.js";
import { Runner } from "../../src/support/task.js";

export const SCANNERS = await Promise.all(
  ["wasm", "ts"].map(async (name) => (await startEngine(name)).borrow().scanner),
);

/** A source's numbers with their lines, and then any fault. Without lines, it tells how many the host read. */
export async function readAll(scanner, source, options = {}, withLines = true) {
  const input = new TextNumbers(scanner, new SourceBytes(source), options);
  const { host } = input;
  const read = host.read.bind(host);
  let byHost = 0;
  host.read = (stop) => {
    const found = read(stop);
    byHost += found.numbers.length;
    return found;
  };
  const numbers = [];
  function* work() {
    while (yield* input.hasMore()) {
      const number = yield* input.demand("a field", "");
      numbers.push(withLines ? [number, input.lastLine()] : number);
    }
  }
  try {
    await new Runner({}).run(work());
    return withLines ? { numbers } : { numbers, byHost };
  } catch ({ code, line, message }) {
    return { numbers, fault: { code, line }, message };
  }
}

// `toEqual` alone takes longer than the reading does.
export function expectSame(found, expected) {
  if (JSON.stringify(found) !== JSON.stringify(expected)) expect(found).toEqual(expected);
}
