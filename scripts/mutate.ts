// Plants one small bug at a time in a copy of the kernels, readers and checkers, and counts those that the tests catch.
// Usage: npm run mutate -- [COUNT [SEED]]
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Random } from "../src/generate/random.js";

// For each part, the tests that should notice. A mutant that makes them run this long has been noticed too.
const TIME_OUT_MS = 60_000;
const PARTS: [source: RegExp, tests: string[]][] = [
  [/(assembly|fallback)\/hosonagai\/|hosonagai\/(read|check)/, ["tests/hosonagai", "tests/input/refusals"]],
  [
    /(assembly|fallback)\/shopping\/|shopping\/(read|check|blame)/,
    ["tests/shopping", "tests/input/blame", "tests/input/refusals", "tests/drawing"],
  ],
  [
    /(assembly|fallback)\/scan\/|src\/(input|plan)\//,
    ["tests/input", "tests/plan", "tests/shopping/check", "tests/hosonagai/check", "tests/cli/threads"],
  ],
];
const CHANGES = [
  [" < ", " >= "],
  [" <= ", " < "],
  [" > ", " <= "],
  [" >= ", " > "],
  [" + ", " - "],
  [" - ", " + "],
  [" && ", " || "],
  [" || ", " && "],
  [" == ", " != "],
  [" === ", " !== "],
  [" != ", " == "],
  [" !== ", " === "],
];

interface Mutant {
  path: string;
  line: number;
  text: string;
}

function mutantsOf(path: string): Mutant[] {
  return readFileSync(path, "utf8")
    .split("\n")
    .flatMap((text, line) => {
      if (/^\s*(\/?\*|\/\/|import )|assert/.test(text)) return [];
      return CHANGES.filter(([from]) => text.includes(from)).map(([from, to]) => ({
        path,
        line,
        text: text.replace(from, to),
      }));
    });
}

/** The tests run the bundles as well as the source. False if the source does not compile. */
function build(cwd: string): boolean {
  return spawnSync("npm", ["run", "pretest"], { cwd }).status === 0;
}

/** Undefined for a mutant that does not compile. */
function isCaught(cwd: string, { path, line, text }: Mutant): boolean | undefined {
  writeFileSync(join(cwd, path), readFileSync(path, "utf8").split("\n").with(line, text).join("\n"));
  try {
    if (!build(cwd)) return undefined;
    const tests = PARTS.find(([source]) => source.test(path))![1];
    const env = { ...process.env, ONLY_ENGINE: path.includes("fallback") ? "ts" : "wasm" };
    // Threads end with their process, so a mutant that never returns leaves nothing running.
    const args = ["node_modules/vitest/vitest.mjs", "run", "--project=source", "--bail=1", "--pool=threads", ...tests];
    return (
      spawnSync(process.execPath, args, { cwd, env, timeout: TIME_OUT_MS, killSignal: "SIGKILL", stdio: "ignore" })
        .status !== 0
    );
  } finally {
    cpSync(path, join(cwd, path));
  }
}

const [count = 60, seed = 1] = process.argv.slice(2).map(Number);
const files = ["assembly", "src"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`))
  .sort();
const pools = PARTS.map(([source]) =>
  files.filter((path) => path.endsWith(".ts") && source.test(path)).flatMap(mutantsOf),
);
const random = new Random(seed);
const copy = mkdtempSync(join(tmpdir(), "makespan-mutants-"));
try {
  for (const name of [
    "assembly",
    "build",
    "examples",
    "scripts",
    "src",
    "tests",
    "asconfig.json",
    "asconfig.stamp.js",
    "package.json",
    "tsconfig.json",
    "tsconfig.types.json",
    "vitest.config.ts",
  ]) {
    cpSync(name, join(copy, name), { recursive: true });
  }
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  // Tests that fail or time out with no bug planted would catch everything.
  for (const [{ path, line }] of pools) {
    if (isCaught(copy, { path, line, text: readFileSync(path, "utf8").split("\n")[line] }))
      throw new Error(`the tests of ${path} fail as they are`);
  }
  let caught = 0;
  for (let tried = 0; tried < count;) {
    const pool = pools[tried % pools.length];
    const [mutant] = pool.splice(random.between(0, pool.length - 1), 1);
    const outcome = isCaught(copy, mutant);
    if (outcome === undefined) continue;
    tried++;
    if (outcome) caught++;
    else console.log(`survived: ${mutant.path}:${mutant.line + 1}: ${mutant.text.trim()}`);
  }
  console.log(`${caught} of ${count} caught`);
} finally {
  rmSync(copy, { recursive: true });
}
