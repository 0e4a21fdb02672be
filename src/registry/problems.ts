import { hosonagai } from "../hosonagai/index.js";
import type { HosonagaiSolution, Road } from "../hosonagai/model.js";
import type { Problem } from "../problem.js";
import { shopping } from "../shopping/index.js";
import type { ShoppingSolution, Store, Trip } from "../shopping/model.js";
import { oneOf } from "../support/options.js";

/** For each problem, a case as `read` returns it. */
export interface Models {
  shopping: Store & Trip;
  hosonagai: Road;
}

/** For each problem, what solving a case returns. */
export interface Solutions {
  shopping: ShoppingSolution;
  hosonagai: HosonagaiSolution;
}

/** `"shopping"` or `"hosonagai"`. */
export type ProblemName = keyof Models;
/** A solution of either problem. Its field `problem` says which. */
export type Solution = Solutions[ProblemName];
export type ProblemOf<Name extends ProblemName> = Problem<Models[Name], Solutions[Name]>;

// The strictest format comes first, as an input is taken for the first that it fits.
const PROBLEMS: { [Name in ProblemName]: ProblemOf<Name> } = { shopping, hosonagai };

export const PROBLEM_NAMES = Object.keys(PROBLEMS) as ProblemName[];

/** Every word that names a problem. */
export const PROBLEM_WORDS = new Map<unknown, ProblemName>([
  ...PROBLEM_NAMES.map((name) => [name, name] as const),
  ["hosonagaitokoro", "hosonagai"],
]);

export function problemName(word: unknown): ProblemName {
  return oneOf("the problem", PROBLEM_WORDS.get(word) ?? word, PROBLEM_NAMES);
}

export function problemNamed<Name extends ProblemName>(name: Name): ProblemOf<Name> {
  return PROBLEMS[problemName(name) as Name];
}
