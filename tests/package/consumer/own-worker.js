import { createWorkerSolver } from "makespan/worker";

const worker = () => new Worker(new URL("./solver-worker.js", import.meta.url), { type: "module" });
export const solver = await createWorkerSolver({ worker });
