import { hosonagaiJudge } from "../hosonagai/judge/index.js";
import type { Judge } from "../judge/judge.js";
import { shoppingJudge } from "../shopping/judge/index.js";
import type { ProblemName } from "./problems.js";

/** Only the CLI imports these, so they add nothing to the library. */
export const JUDGES: Record<ProblemName, Judge<unknown>> = { shopping: shoppingJudge, hosonagai: hosonagaiJudge };
