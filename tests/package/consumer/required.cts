import makespan = require("makespan");
import core = require("makespan/core");

void makespan.createSolver().then(async (solver: makespan.Solver) => {
  const solution = solver.solveHosonagai({ distance: 100, paces: [1, 2], wideSpots: [] });
  // @ts-expect-error A timetable has no checkouts.
  void solution.checkouts;
  console.log(`${solver.engine} ${(await core.createSolver()).engine} ${solution.answer}`);
});
