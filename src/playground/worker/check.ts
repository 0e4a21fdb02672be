import type { BoundedVerdict, Verdict } from "../../index.js";
import type { BrokenRule } from "../../plan/rules.js";
import { Runner } from "../../support/task.js";
import { grouped } from "../../support/text.js";
import { sizeOf } from "../state/model.js";
import type { Judgement, Questions } from "../state/questions.js";
import { RULES } from "../state/rules.js";
import { optionsFor, read, solverFor } from "./answers.js";
import { refusalOf } from "./refusal.js";
import { typedNumbers } from "./typed-plan.js";
import { checkUnfinished } from "./unfinished.js";

// The optimum beside a checked plan is sought for this long.
const CHECK_SECONDS = 2;
// An unfinished plan is checked against the whole input in memory.
const MOST_UNFINISHED_BYTES = 1e7;

type Question = Questions["check"];

function judgeBroken({ rule: code, message }: BrokenRule, { problem, isExercise }: Question): Judgement {
  if (code === "BAD_PROOF") return { verdict: `Bad proof: ${message}.`, isBad: true };
  if (!isExercise) return { verdict: `Not legal: ${message}.`, isBad: true };
  const rule = Object.keys(RULES[problem]).findIndex((codes) => codes.includes(code)) + 1;
  return { verdict: `Illegal${rule ? `, by rule ${rule}` : ""}: ${message}.`, isBad: true, rule };
}

/** For an exercise, it says how good a plan is, but not how good the best is. */
function judge(found: Verdict | BoundedVerdict, question: Question): Judgement {
  if (!found.legal) return judgeBroken(found, question);
  const [least, most] = "optimum" in found ? [found.optimum, found.optimum] : [found.lowerBound, found.upperBound];
  const takes = `it takes ${grouped(found.time)}`;
  if (question.isExercise) {
    if (found.time > most) return { verdict: `Legal, but not the best: ${takes}.` };
    if (least === most) return { verdict: `Optimal: ${takes}, and no plan is quicker.` };
    return { verdict: `Legal: ${takes}. This road is too hard to tell if that is the best.` };
  }
  if (least < most)
    return { verdict: `Legal: ${takes}. The optimum lies between ${grouped(least)} and ${grouped(most)}.` };
  const excess = `${grouped(found.time - least)} more than the optimum of ${grouped(least)}`;
  return {
    verdict: `Legal: ${takes}, ${found.time > least ? excess : `which is ${"proven" in found ? "proven " : ""}optimal`}.`,
  };
}

/** Undefined for a plan that only the library can judge: JSON, a faulty one, or what may be a program's answer. */
async function numbersSoFar({ problem, content, plan, isExercise }: Question): Promise<number[] | undefined> {
  if (sizeOf(content) > MOST_UNFINISHED_BYTES || (!isExercise && /^\s*[1-9]\d*\s*$/.test(plan))) return undefined;
  return /^[\s`\w]*[[{]/.test(plan) ? undefined : new Runner({}).run(typedNumbers(problem, plan));
}

export async function check(question: Question, signal: AbortSignal): Promise<Judgement> {
  const { problem, content, plan, isExercise, width, from, to } = question;
  const options = { ...optionsFor(question), svg: { width, from, to } };
  try {
    const numbers = await numbersSoFar(question);
    const soFar = numbers && checkUnfinished(await read(question), numbers, options);
    if (soFar) return soFar.fault ? { ...soFar, ...judgeBroken(soFar.fault, question) } : soFar;
    const effort = problem === "hosonagai" ? { bestEffort: true, timeLimit: CHECK_SECONDS } : {};
    const solver = await solverFor(question);
    const found = await solver.check(problem, content, plan, {
      ...effort,
      ...options,
      signal,
      hideOptimum: isExercise,
    });
    return { ...judge(found, question), svg: found.svg };
  } catch (error) {
    // An exercise still gets a picture, of the problem alone.
    const picture = isExercise && checkUnfinished(await read(question), [], options);
    return { ...picture, verdict: `Cannot check: ${(await refusalOf(error, question)).message}`, isBad: true };
  }
}
