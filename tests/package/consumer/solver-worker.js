import { createSolver } from "makespan";

// No `await` here: Vite's default format for workers has none, and a message could arrive before the handler is set.
const starting = createSolver();

self.onmessage = async ({ data }) => {
  const solver = await starting;
  self.postMessage(await solver.solve(data.problem, data.input).catch((error) => ({ error: error.message })));
};
