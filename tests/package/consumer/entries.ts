import { InputError, type Road } from "makespan";
import { createSolver } from "makespan/core";
import { createWorkerSolver, WorkerError } from "makespan/worker";

const road: Road = { distance: 100, paces: [1, 2], wideSpots: [] };
const core = await createSolver();
try {
  // @ts-expect-error The small entry draws nothing.
  core.solveHosonagai(road, { svg: true });
} catch {
  console.log(core.solveHosonagai(road, { explain: true }).departures);
}
try {
  core.solveHosonagai({ ...road, distance: 0 });
} catch (error) {
  console.log(error instanceof InputError && error.code);
}

export async function inPage(): Promise<number> {
  const solver = await createWorkerSolver({ threads: 2, worker: () => new Worker("solver-worker.js") });
  return (await solver.solveHosonagai(road)).answer + (await solver.solve("shopping", new Blob([]))).answer;
}
console.log(await createWorkerSolver().catch((error: unknown) => error instanceof WorkerError && error.code));
