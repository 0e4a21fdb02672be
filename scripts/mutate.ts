// Plants one small bug at a time in a copy of the project, and lists those that the tests miss.
// Usage: npm run mutate -- [COUNT [SEED]]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import ts from "typescript";
import { Random } from "../src/generate/random.js";
import { filesIn } from "./build/files.js";

// The page runs only in browsers, whose tests are too slow to repeat so often.
const LEFT_OUT = /^src\/playground\/(?!state|excerpts)/;

// The parts take turns to get a bug, and a file belongs to the first that fits it. Each has the tests that are the
// likeliest to notice. They run first, and the whole suite runs only if they pass.
const PARTS: [source: RegExp, tests: string[]][] = [
  [/^(assembly|src\/fallback)\//, ["hosonagai/algorithms", "hosonagai/solve", "shopping/solve", "input/fuzz"]],
  [/^src\/hosonagai\/(solve|queue)|threads\/road/, ["hosonagai/", "cli/road-threads"]],
  [/judge\/|stress\//, ["judge/", "cli/stress", "cli/setters"]],
  [/bench/, ["bench/", "cli/bench"]],
  [/present\/|drawing\/|excerpts\//, ["drawing/", "excerpt", "shopping/"]],
  [/playground\/state/, ["playground/state", "playground/link"]],
  [/^src\/(input|diagnose|plan)\//, ["input/", "plan/"]],
  [/^src\/cli\//, ["cli/"]],
  [/^src\//, ["solver/", "shopping/", "engine/", "hosonagai/check", "input/refusals"]],
];

// A bug that makes the tests run this long has been noticed too.
const TIME_OUT_MS = { part: 90_000, whole: 600_000 };

// prettier-ignore
const CHANGES: Record<string, string | undefined> = {
  "<": ">=", "<=": "<", ">": "<=", ">=": ">",
  "+": "-", "-": "+", "+=": "=", "-=": "+=",
  "&&": "||", "||": "&&",
  "==": "!=", "===": "!==", "!=": "==", "!==": "===",
};

interface Mutant {
  path: string;
  line: number;
  /** Where the operator stands in the file. */
  at: number;
  from: string;
  to: string;
}

function mutantsOf(path: string): Mutant[] {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const mutants: Mutant[] = [];
  function visit(node: ts.Node): void {
    if (ts.isCallExpression(node) && node.expression.getText() === "assert") return;
    if (ts.isBinaryExpression(node)) {
      const [at, from] = [node.operatorToken.getStart(), node.operatorToken.getText()];
      const to = CHANGES[from];
      if (to) mutants.push({ path, line: file.getLineAndCharacterOfPosition(at).line + 1, at, from, to });
    }
    node.forEachChild(visit);
  }
  visit(file);
  return mutants;
}

/** Runs npm in a process group of its own, so that a bug which never returns leaves nothing running. */
async function passes(cwd: string, args: string[], timeout = TIME_OUT_MS.whole): Promise<boolean> {
  const child = spawn("npm", args, { cwd, stdio: "ignore", detached: true, timeout, killSignal: "SIGKILL" });
  function endGroup(): void {
    try {
      process.kill(-child.pid!, "SIGKILL");
    } catch {
      // All of it has ended.
    }
  }
  process.on("exit", endGroup);
  const [status] = await once(child, "exit");
  process.off("exit", endGroup);
  endGroup();
  return status === 0;
}

function testsPass(cwd: string, tests: string[]): Promise<boolean> {
  const vitest = "exec -- vitest run --project=quick --project=slow --bail=1 --configLoader=runner --no-cache";
  return passes(cwd, [...vitest.split(" "), ...tests], tests.length > 0 ? TIME_OUT_MS.part : TIME_OUT_MS.whole);
}

const partOf = (path: string): (typeof PARTS)[number] => PARTS.find(([source]) => source.test(path))!;

/** Undefined for a mutant that does not compile. */
async function isCaught(cwd: string, { path, at, from, to }: Mutant): Promise<boolean | undefined> {
  const text = readFileSync(join(cwd, path), "utf8");
  writeFileSync(join(cwd, path), text.slice(0, at) + to + text.slice(at + from.length));
  try {
    // The tests run the bundles as well as the source.
    if (!(await passes(cwd, ["run", "pretest"]))) return undefined;
    return !((await testsPass(cwd, partOf(path)[1])) && (await testsPass(cwd, [])));
  } finally {
    writeFileSync(join(cwd, path), text);
  }
}

if (process.getuid?.() === 0) {
  console.error("A planted bug may overwrite a file or end a process that it should not, so do not run this as root.");
  process.exit(2);
}
const [count = 60, seed = 1] = process.argv.slice(2).map(Number);
const files = ["assembly", "src"]
  .flatMap((root) => filesIn(root).map((name) => `${root}/${name}`))
  .filter((path) => path.endsWith(".ts") && !LEFT_OUT.test(path));
const pools = PARTS.map((part) => files.filter((path) => partOf(path) === part).flatMap(mutantsOf));
const random = new Random(seed);
const copy = mkdtempSync(join(tmpdir(), "makespan-mutants-"));
process.on("exit", () => rmSync(copy, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));

cpSync(".", copy, { recursive: true, filter: (path) => !["node_modules", ".git"].includes(path) });
symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
// Tests that fail with no bug planted would catch everything.
if (!(await passes(copy, ["run", "pretest"])) || !(await testsPass(copy, [])))
  throw new Error("the tests fail as they are");
let caught = 0;
for (let tried = 0; tried < count;) {
  const pool = pools[tried % pools.length];
  const [mutant] = pool.splice(random.between(0, pool.length - 1), 1);
  const outcome = await isCaught(copy, mutant);
  if (outcome === undefined) continue;
  tried++;
  if (outcome) caught++;
  console.log(`${outcome ? "caught" : "MISSED"} ${mutant.path}:${mutant.line}: ${mutant.from} became ${mutant.to}`);
}
console.log(`${caught} of ${count} caught`);
