import { roadPlanner } from "../hosonagai/planner.js";
import type { Planner } from "../problem.js";
import { tripPlanner } from "../shopping/planner.js";
import { problemName, type ProblemName, type Solutions } from "./problems.js";

type PlannerOf<Name extends ProblemName> = Planner<Solutions[Name], unknown>;

const PLANNERS: { [Name in ProblemName]: PlannerOf<Name> } = { shopping: tripPlanner, hosonagai: roadPlanner };

export function plannerFor<Name extends ProblemName>(name: Name): PlannerOf<Name> {
  return PLANNERS[problemName(name) as Name];
}
