import type { Engine } from "../engine/engine.js";
import { broken, planNumber, planObject } from "../input/plan-fields.js";
import { readJson } from "../input/plan-text.js";
import { isSource, type Source } from "../input/source.js";
import { InputError, locate } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { describe } from "../support/text.js";
import { problemName, problemNamed, type ProblemName } from "./problems.js";
import { runOnText, startRunner, TextSession } from "./session.js";
import type { CheckOptions, Verdict } from "./types.js";

interface GivenPlan {
  plan: unknown;
  claimed: number | undefined;
}

function* readPlan(name: ProblemName, given: object | Source, planName: string | undefined): Task<GivenPlan> {
  try {
    const parsed = isSource(given) && !Array.isArray(given) ? yield* readJson(given) : given;
    const fields = planObject(parsed, "the plan", `an object with "${problemNamed(name).planKey}"`);
    if (fields.problem !== undefined && fields.problem !== name) {
      throw new InputError(
        "BAD_PLAN",
        `"problem" of the plan is ${describe(fields.problem)}, but the input is ${name}`,
      );
    }
    const claimed = fields.answer === undefined ? undefined : planNumber(fields.answer, () => `"answer" of the plan`);
    return { plan: problemNamed(name).parsePlan(fields), claimed };
  } catch (error) {
    throw locate(error, planName);
  }
}

export async function check(
  engine: Engine,
  problem: ProblemName,
  source: Source,
  given: object | Source,
  options: CheckOptions,
): Promise<Verdict> {
  const name = problemName(problem);
  const runner = startRunner(options);
  const { plan, claimed } = await runner.run(readPlan(name, given, options.planName));
  const session = new TextSession(engine, name, source, options);
  const found = await runOnText(runner, session, (job) => problemNamed(name).check(job, plan));
  if (!found.legal) return found;
  if (claimed === undefined || claimed === found.time) return { ...found, excess: found.time - found.optimum };
  return broken("WRONG_ANSWER", `the plan keeps every rule and takes ${found.time}, but its "answer" says ${claimed}`);
}
