import { createSolver, InputError, type Solver, type Store } from "makespan";

const solver: Solver = await createSolver();
const solution = await solver.solve("hosonagai", "100 2 1 2 0", { explain: true });
// @ts-expect-error A timetable has no checkouts.
void solution.checkouts;

const store: Store = { registerCount: 1, arrivals: [1], serviceTimes: new Uint8Array([3]), registers: [1] };
const trip: number = solver.indexStore(store).trip({ payments: 1, browseTime: 1, start: 0 }).answer;
const code = await solver.solve("shopping", "").catch((error: unknown) => error instanceof InputError && error.code);

console.log(solver.engine, solution.answer, solution.departures, trip, code);
