import type { Kernels } from "../kernels.js";
import { RawBytes } from "../input/bytes/bytes.js";
import { planNumber, planObject } from "../plan/fields.js";
import { LoneNumber } from "../plan/lone-number.js";
import { readPlanText } from "../plan/text.js";
import { bytesFrom, isSource } from "../input/bytes/source.js";
import { TextNumbers } from "../input/text-numbers.js";
import { InputError, LimitError, notesOn } from "../support/errors.js";
import type { Task } from "../support/task.js";
import { describe } from "../support/text.js";
import type { SourceCall } from "./source-call.js";
import { plannerFor } from "../registry/planners.js";
import { problemName, problemNamed, type ProblemName } from "../registry/problems.js";
import type { BoundedVerdict, CheckOptions, Verdict } from "./types.js";

interface GivenPlan {
  plan: unknown;
  claimed?: number;
}

/** An array or a typed array of numbers is the plan itself. Bytes are its text. */
function isPlanList(given: unknown): boolean {
  return Array.isArray(given) || ((given as Partial<Float64Array> | undefined)?.BYTES_PER_ELEMENT ?? 1) > 1;
}

function fromValue(name: ProblemName, value: unknown): GivenPlan {
  const planner = plannerFor(name);
  const fields = planObject(
    isPlanList(value) ? { [planner.planKey]: value } : value,
    () => "the plan",
    `a list, or an object with "${planner.planKey}"`,
  );
  if (fields.problem !== undefined && fields.problem !== name) {
    throw new InputError("BAD_PLAN", `"problem" of the plan is ${describe(fields.problem)}, but the input is ${name}`);
  }
  const claimed = fields.answer === undefined ? undefined : planNumber(fields.answer, () => `"answer" of the plan`);
  return { plan: planner.parsePlan(fields), claimed };
}

function* fromText(
  { scanner }: Kernels,
  name: ProblemName,
  raw: RawBytes,
  { planName, onNote }: CheckOptions,
): Task<GivenPlan> {
  const planner = plannerFor(name);
  const text = yield* readPlanText(raw);
  if ("json" in text) return fromValue(name, text.json);
  const input = new TextNumbers(scanner, raw, {
    decoded: text.numbers,
    vocabulary: planner.planVocabulary,
    isPlan: true,
    onNote: notesOn(planName, onNote),
  });
  try {
    const plan = yield* planner.readPlan(input, yield* input.readNames());
    // A plan states no counts that could rule out another reading.
    const doubt = input.doubts.find(({ isLikely }) => isLikely);
    if (doubt) throw doubt.toError();
    return { plan };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof LoneNumber) throw error;
    if (error.code === "BAD_GZIP" || error.code === "UNREADABLE") throw error;
    throw error.code === "EMPTY_INPUT" && !input.heading.titles.toError()
      ? new InputError("BAD_PLAN", "the plan is empty: it has no numbers and no JSON")
      : new InputError("BAD_PLAN", error.message, error.line);
  }
}

/** Undefined if the input is refused, as the plan's fault is the one to report. */
async function answerTo(call: SourceCall, input: RawBytes): Promise<number | undefined> {
  try {
    return (await call.onSource(input, problemNamed(call.problem).solve)).answer;
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError) return undefined;
    throw error;
  }
}

export async function check(
  call: SourceCall,
  input: RawBytes,
  given: unknown,
  options: CheckOptions = {},
): Promise<Verdict | BoundedVerdict> {
  const source = isSource(given) && !isPlanList(given) ? bytesFrom(given) : given;
  const name = problemName(call.problem);
  const reading = call.before(input, options?.planName, function* (kernels) {
    if (!(source instanceof RawBytes)) return fromValue(name, source);
    try {
      return yield* fromText(kernels, name, source, options);
    } finally {
      source.close();
    }
  });
  const { plan, claimed } = await reading.catch(async (error: unknown) => {
    throw error instanceof LoneNumber && !options.hideOptimum
      ? error.compareWith(await answerTo(call, input), options.onTooLow)
      : error;
  });
  const found = await call.onSource(input, (job) => plannerFor(name).check(job, plan, claimed));
  const picture = found.svg === undefined ? {} : { svg: found.svg };
  if (!found.legal) return { legal: false, rule: found.rule, message: found.message, ...picture };
  const { time, lowerBound, upperBound, proven } = found;
  if (claimed !== undefined && claimed !== time) {
    const message = `the plan keeps every rule and takes ${time}, but its "answer" says ${claimed}`;
    return { legal: false, rule: "WRONG_ANSWER", message, ...picture };
  }
  if (lowerBound < upperBound) return { legal: true, time, lowerBound, upperBound, ...picture };
  return { legal: true, time, optimum: lowerBound, excess: time - lowerBound, ...(proven && { proven }), ...picture };
}
