import { createWorkerSolver } from "makespan/worker";

export const solver = await createWorkerSolver({ worker: () => new Worker("solver-worker.js") });
