import { closeSync, existsSync, lstatSync, mkdirSync, openSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Suite } from "../judge/suite.js";
import { JUDGES } from "../registry/judges.js";
import type { ProblemName } from "../registry/problems.js";
import { startSolver } from "../solver/solver.js";
import { nextTurn } from "../support/event-loop.js";
import { printable } from "../support/text.js";
import { undoOnSignal } from "./interrupt.js";
import { systemCode, SystemFailure, systemReason } from "./system.js";

/** Writes a pair NAME.in and NAME.out for each case, or else nothing. Resolves to the number of cases. */
export async function writeSuite(problem: ProblemName, folder: string, seed: number, random?: number): Promise<number> {
  const judge = JUDGES[problem];
  const solver = await startSolver();
  const files = new Map<string, string>();
  for (const [name, model] of new Suite(judge, seed).cases(random)) {
    const input = judge.write(model);
    files.set(join(folder, `${name}.in`), input);
    files.set(join(folder, `${name}.out`), `${(await solver.solve(problem, input)).answer}\n`);
  }
  await writeAllOrNone(folder, files);
  return files.size / 2;
}

async function writeAllOrNone(folder: string, files: ReadonlyMap<string, string>): Promise<void> {
  const [madeFolders, madeFiles]: string[][] = [[], []];
  function undo(): void {
    for (const file of madeFiles) rmSync(file, { force: true });
    try {
      for (const made of madeFolders) rmdirSync(made);
    } catch {
      // It could not be made, or somebody else has put a file there since.
    }
  }
  const stopWatching = undoOnSignal(undo);
  let path = folder;
  try {
    for (
      let missing = resolve(folder);
      !existsSync(missing) && missing !== dirname(missing);
      missing = dirname(missing)
    )
      madeFolders.push(missing);
    mkdirSync(folder, { recursive: true });
    for (path of files.keys())
      if (lstatSync(path, { throwIfNoEntry: false }))
        throw new Error("it is already there, and a suite overwrites nothing");
    for (const [file, text] of files) {
      const descriptor = openSync((path = file), "wx");
      madeFiles.push(file);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
      await nextTurn();
    }
  } catch (error) {
    undo();
    const isFile = path === folder && systemCode(error) === "EEXIST";
    throw new SystemFailure(`cannot write ${printable(path)}: ${isFile ? "it is not a folder" : systemReason(error)}`);
  } finally {
    stopWatching();
  }
}
