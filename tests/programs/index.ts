import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const programOf = (problem) => createRequire(import.meta.url)(`./${problem}.cjs`);

export const PROBLEMS = ["shopping", "hosonagai"];

/** The command of a contestant's program. It is right unless it is given a mistake. */
export function contestant(problem, mistake = "none") {
  return [process.execPath, fileURLToPath(new URL("contestant.cjs", import.meta.url)), problem, mistake];
}

export const mistakesOf = (problem) => Object.keys(programOf(problem).MISTAKES);

/** What that program would print, without the cost of a process. Undefined if it would crash or never end. */
export function outputOf(problem, mistake, input) {
  const hang = () => {
    throw new Error("it would never end");
  };
  try {
    return `${programOf(problem).solve(input.trim().split(/\s+/).map(Number), mistake, hang)}\n`;
  } catch {
    return undefined;
  }
}
