import { afterEach, expect, test, vi } from "vitest";
import { Trial } from "../../src/bench/trial.js";
import { HOSONAGAI } from "../helpers.js";

afterEach(() => vi.restoreAllMocks());

test.each(["wasm", "ts"])("on %s, a cold sample is one solve, and a warm one the mean of several", async (engine) => {
  // On this clock, opening the input takes 2 ms and reading it 1 ms.
  let [now, solves] = [0, 0];
  vi.spyOn(performance, "now").mockImplementation(() => now);
  function* read() {
    now += 1;
    yield HOSONAGAI;
  }
  const trial = new Trial(engine, { name: "sample", problem: "hosonagai" }, () => ((now += 2), solves++, read()));
  const oneSolve = { engine, answer: "421", totalMs: 3, readingMs: 1 };
  expect([await trial.sample(), solves]).toEqual([oneSolve, 1]);
  expect([await trial.sample(), solves]).toEqual([oneSolve, 8]);
});
