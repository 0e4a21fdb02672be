// Run by each runtime, with the gzip files that the test wrote.
import { createReadStream, readFileSync } from "node:fs";
import { createSolver } from "makespan";

const solver = await createSolver({ wasm: readFileSync("node_modules/makespan/build/makespan.wasm") });
const scalar = await createSolver({
  wasm: readFileSync(new URL(import.meta.resolve("makespan/makespan.scalar.wasm"))),
});
const outcome = (call) => call.then(({ answer }) => answer).catch(({ code, line }) => `${code} at ${line}`);
const results = [
  solver.engine,
  scalar.engine,
  await outcome(solver.solve("shopping", "1 3 2 2 1  1 1 1  2 2 1  3 2 1")),
  await outcome(solver.solve("hosonagai", readFileSync("members.gz"))),
  await outcome(solver.solve("hosonagai", createReadStream("members.gz"))),
  await outcome(solver.solve("hosonagai", readFileSync("damaged.gz"))),
  await outcome(solver.solve("hosonagai", "100 1\nx")),
];
console.log(results.join());
