import { lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Suite } from "../judge/suite.js";
import { JUDGES } from "../registry/judges.js";
import type { ProblemName } from "../registry/problems.js";
import { startSolver } from "../solver/solver.js";
import { nextTurn } from "../support/event-loop.js";
import { printable } from "../support/text.js";
import { Interrupt, Interrupted } from "./interrupt.js";
import { systemCode, SystemFailure, systemReason } from "./system.js";

/** Writes a pair NAME.in and NAME.out for each case, or else nothing. Resolves to the number of cases. */
export async function writeSuite(problem: ProblemName, folder: string, seed: number, random?: number): Promise<number> {
  const [judge, solver, interrupt] = [JUDGES[problem], await startSolver(), new Interrupt()];
  const files: string[] = [];
  let path = folder;
  let firstFolder: string | undefined;
  interrupt.arm(true);
  try {
    firstFolder = mkdirSync(resolve(folder), { recursive: true });
    for (const [name, model] of new Suite(judge, seed).cases(random)) {
      const input = judge.write(model);
      for (const [ending, text] of [
        ["in", input],
        ["out", `${(await solver.solve(problem, input)).answer}\n`],
      ]) {
        path = join(folder, `${name}.${ending}`);
        if (lstatSync(path, { throwIfNoEntry: false }))
          throw new Error("it is already there, and a suite overwrites nothing");
        files.push(path);
        writeFileSync(path, text, { flag: "wx" });
      }
      await nextTurn();
      interrupt.signal.throwIfAborted();
    }
    return files.length / 2;
  } catch (error) {
    for (const file of files) rmSync(file, { force: true });
    for (let made = resolve(folder); firstFolder && made.startsWith(firstFolder); made = dirname(made))
      if (readdirSync(made).length === 0) rmdirSync(made);
    if (error instanceof Interrupted) throw error;
    const isFile = path === folder && systemCode(error) === "EEXIST";
    throw new SystemFailure(`cannot write ${printable(path)}: ${isFile ? "it is not a folder" : systemReason(error)}`);
  }
}
