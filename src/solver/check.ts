import type { Kernels } from "../engine/kernels.js";
import { RawBytes } from "../input/bytes.js";
import { planNumber, planObject } from "../input/plan-fields.js";
import { readJson } from "../input/plan-text.js";
import { bytesFrom, isSource } from "../input/source.js";
import { InputError, locate } from "../support/errors.js";
import { broken } from "../support/rules.js";
import type { Task } from "../support/task.js";
import { describe } from "../support/text.js";
import type { Call, Text } from "./call.js";
import { problemName, problemNamed, type ProblemName } from "./problems.js";
import type { BoundedVerdict, Verdict } from "./types.js";

interface GivenPlan {
  plan: unknown;
  claimed: number | undefined;
}

function* readPlan(
  { scanner }: Kernels,
  name: ProblemName,
  given: unknown,
  planName: string | undefined,
): Task<GivenPlan> {
  try {
    const parsed = given instanceof RawBytes ? yield* readJson(given, scanner) : given;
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
  call: Call,
  text: Text,
  given: unknown,
  planName: string | undefined,
): Promise<Verdict | BoundedVerdict> {
  const planSource = isSource(given) && !Array.isArray(given) ? bytesFrom(given) : given;
  const name = problemName(text.problem);
  const { plan, claimed } = await call.before(text, (kernels) => readPlan(kernels, name, planSource, planName));
  const found = await call.onText(text, (job) => problemNamed(name).check(job, plan));
  if (!found.legal) return found;
  const { time, lowerBound, upperBound } = found;
  if (claimed !== undefined && claimed !== time) {
    return broken("WRONG_ANSWER", `the plan keeps every rule and takes ${time}, but its "answer" says ${claimed}`);
  }
  return lowerBound < upperBound ? found : { legal: true, time, optimum: lowerBound, excess: time - lowerBound };
}
