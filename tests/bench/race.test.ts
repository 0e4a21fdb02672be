import { expect, test } from "vitest";
import { race } from "../../src/bench/race.js";
import { tableRows } from "../../src/bench/report.js";

const WORKLOAD = { name: "made up", problem: "shopping" };

test("takes turns, keeps the first run apart, and reports a loss", async () => {
  const times = { wasm: [50, 4, 8, 6], ts: [100, 3, 3, 3] };
  const order = [];
  async function sample(engine) {
    order.push(engine);
    return { engine, answer: "7", totalMs: times[engine].shift(), readingMs: 1 };
  }
  const result = await race(WORKLOAD, 12_000, sample, 0);
  expect(order.join(" ")).toBe("wasm ts ts wasm wasm ts ts wasm");
  expect(result.wasm).toEqual({
    coldMs: 50,
    warmMs: 6,
    minMs: 4,
    maxMs: 8,
    readingMs: 1,
    solvingMs: 5,
    megabytesPerSecond: 2,
  });
  expect(tableRows(result)[2]).toBe("  warm: wasm loses, 2.00× as slow; cold: wasm wins, 2.00× as fast");
});

test("fails if the engines disagree", async () => {
  const sample = async (engine) => ({ engine, answer: engine, totalMs: 1, readingMs: 0 });
  await expect(race(WORKLOAD, 1, sample, 0)).rejects.toThrow("the engines disagree on made up");
});

test("fails if one engine runs in place of the other", async () => {
  const sample = async () => ({ engine: "wasm", answer: "7", totalMs: 1, readingMs: 0 });
  await expect(race(WORKLOAD, 1, sample, 0)).rejects.toThrow("meant for ts, but ran on wasm");
});

test("says when a win is within the spread", async () => {
  const times = { wasm: [1, 2, 4, 9], ts: [1, 3, 5, 8] };
  const sample = async (engine) => ({ engine, answer: "7", totalMs: times[engine].shift(), readingMs: 1 });
  expect(tableRows(await race(WORKLOAD, 1, sample, 0))[2]).toContain("1.25× as fast (within the spread)");
});
