import { Scanner } from "../../fallback/scan/scan.js";
import { SourceBytes } from "../../input/bytes/source.js";
import { TextNumbers } from "../../input/text-numbers.js";
import { Runner, type Task } from "../../support/task.js";

/** The first numbers of a text, as the library reads them. */
export async function leadingNumbers(content: string | File, most: number, isPlan = false): Promise<number[]> {
  const bytes = new SourceBytes(content);
  const input = new TextNumbers(new Scanner(), bytes, { isPlan });
  function* read(): Task<number[]> {
    const numbers: number[] = [];
    while (numbers.length < most && (yield* input.hasMore())) numbers.push(yield* input.demand("a number", ""));
    return numbers;
  }
  try {
    return await new Runner({}).run(read());
  } finally {
    bytes.close();
  }
}
