/* global test, expect, TextEncoder */
const { createSolver } = require("makespan");

test("solves in wasm, on bytes from outside the sandbox", async () => {
  const solver = await createSolver();
  const { buffer } = new TextEncoder().encode("100 2 1 2 0");
  expect(await solver.solve("hosonagai", buffer)).toEqual({ problem: "hosonagai", answer: 201, engine: "wasm" });
});
