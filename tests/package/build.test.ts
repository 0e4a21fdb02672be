import { execFile, execFileSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { ROOT, scratchFolder } from "../helpers.js";
import { installRuntime, NPMS, withoutNpmPrefix } from "./runtimes.js";

const [clone, cache] = [scratchFolder(), scratchFolder()];
const at = (path) => join(clone, path);
const build = () => promisify(execFile)("npm", ["run", "build"], { cwd: clone, env: withoutNpmPrefix() });
const lastBuilt = () => statSync(at("build/cli.cjs")).mtimeMs;
const SOLVE = ["hosonagai", "examples/hosonagai-sample.txt"];

beforeAll(async () => {
  const isCopied = (path) => !/^(node_modules|build|tests|\.git)$/.test(path.slice(ROOT.length));
  cpSync(ROOT, clone, { recursive: true, filter: isCopied });
  mkdirSync(at("build"));
  symlinkSync(join(ROOT, "node_modules"), at("node_modules"));
  await build();
});

test.each(NPMS)("under npm $version, `npx makespan` builds nothing again", (npm) => {
  const npx = installRuntime(npm);
  const env = { ...withoutNpmPrefix(), PATH: dirname(npx) + delimiter + process.env.PATH, npm_config_cache: cache };
  const run = (...args) => execFileSync(npx, args, { cwd: clone, env, encoding: "utf8" });
  const before = lastBuilt();
  rmSync(join(cache, "_npx"), { recursive: true, force: true });
  expect(run("--version")).toMatch(new RegExp(`^${npm.version}\\.`));
  expect([run("makespan", ...SOLVE), run("makespan", ...SOLVE), lastBuilt()]).toEqual(["421\n", "421\n", before]);
});

test("a change is built, commands keep working meanwhile, and only files of an older build go", async () => {
  appendFileSync(at("src/playground/icon.svg"), "<!-- changed -->");
  for (const name of ["cli-old.cjs", "playground/old.js", "makespan.debug.wasm"])
    writeFileSync(at(`build/${name}`), "");
  let isBuilding = true;
  const building = build().finally(() => (isBuilding = false));
  const printed = new Set();
  while (isBuilding) {
    const run = promisify(execFile)(process.execPath, ["build/cli.cjs", ...SOLVE], { cwd: clone });
    printed.add((await run.catch((error) => error)).stdout);
  }
  await building;
  expect([...printed]).toEqual(["421\n"]);
  expect(readFileSync(at("build/playground/icon.svg"), "utf8")).toContain("changed");
  const left = ["cli-old.cjs", "playground/old.js", "makespan.debug.wasm"].filter((name) =>
    existsSync(at(`build/${name}`)),
  );
  expect(left).toEqual(["makespan.debug.wasm"]);
});

test("a built file that has gone is built again", async () => {
  rmSync(at("build/makespan.scalar.wasm"));
  await build();
  expect(existsSync(at("build/makespan.scalar.wasm"))).toBe(true);
});

test("a build that fails leaves the last one as it was", async () => {
  const before = lastBuilt();
  appendFileSync(at("src/cli/main.ts"), "not TypeScript");
  await expect(build()).rejects.toThrow("src/cli/main.ts");
  expect(lastBuilt()).toBe(before);
});
