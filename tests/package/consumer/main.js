import { createSolver } from "makespan";

createSolver().then(async (solver) => {
  const { engine, answer } = await solver.solve("hosonagai", "100 2 1 2 0");
  document.body.append(Object.assign(document.createElement("output"), { textContent: `${engine} ${answer}` }));
});
