import makespan = require("makespan");

void makespan.createSolver().then((solver: makespan.Solver) => {
  const solution = solver.solveHosonagai({ distance: 100, paces: [1, 2], wideSpots: [] });
  // @ts-expect-error A timetable has no checkouts.
  void solution.checkouts;
  console.log(`${solver.engine} ${solution.answer}`);
});
