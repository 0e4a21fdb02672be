import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { createSolver } from "../src/index.js";
import wasm from "./embedded-wasm.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CLI = join(ROOT, "build/cli.cjs");
export const MAX = Number.MAX_SAFE_INTEGER;

/** A property test's settings. `npm test` makes the first quarter of the runs, and `npm run test:slow` all. */
export const seeded = (runs = 400) => ({ seed: 2760, numRuns: process.env.THOROUGH ? runs : Math.ceil(runs / 4) });

function enginesOf(create) {
  const names = process.env.ONLY_ENGINE ? [process.env.ONLY_ENGINE] : ["wasm", "ts"];
  return Promise.all(names.map(async (engine) => ({ engine, solver: await create({ engine }) })));
}

/** For `describe.each`, so that one suite runs on both engines. */
export const ENGINES = await enginesOf(createSolver);

/** The library as built, for heavy work, which the counting of coverage would slow. */
export const built = () => createRequire(import.meta.url)(join(ROOT, "build/makespan.cjs"));
export const builtEngines = () => enginesOf((options) => built().createSolver({ ...options, wasm }));

export const SHOPPING = readFileSync(join(ROOT, "examples/shopping-sample.txt"), "utf8");
export const HOSONAGAI = readFileSync(join(ROOT, "examples/hosonagai-sample.txt"), "utf8");

export function fixture(name) {
  const lines = readFileSync(join(ROOT, `tests/fixtures/${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** A file that a release wrote. */
export const stored = (path) => readFileSync(join(ROOT, "tests/release/stored", path), "utf8");

export function generated(problem, recipe) {
  return Buffer.concat([...built().generate(problem, recipe)]).toString();
}

/** Cuts bytes into pieces of the given sizes in turn, all in one buffer that is overwritten as a reader's would be. */
export async function* inChunks(input, sizes) {
  const bytes = Buffer.from(input);
  const buffer = Buffer.alloc(Math.max(...sizes));
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const length = bytes.copy(buffer, 0, at, at + sizes[turn % sizes.length]);
    at += length;
    yield buffer.subarray(0, length);
  }
}

export async function failure(work) {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    return error;
  }
  throw new Error("expected a refusal, but the call succeeded");
}

export function makespan(args, input = "", options = {}) {
  const { nodeFlags = [], ...rest } = options;
  const settings = { input, encoding: "utf8", maxBuffer: 2 ** 28, ...rest };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, CLI, ...args], settings);
  return { status, stdout, stderr };
}

/** Writes a file, and returns its path. */
export function saved(folder, name, content, mode) {
  const path = join(folder, name);
  writeFileSync(path, content, { mode });
  return path;
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "makespan-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Each example of the wasm module's page as a whole program, after the lines that load the module. */
export function wasmExamples() {
  const [loading, ...examples] = readFileSync(`${ROOT}/docs/wasm.md`, "utf8").match(/(?<=```ts\n)[^`]*/g);
  return examples.map((example) => loading + example);
}

export async function startPlayground(...command) {
  const server = spawn(process.execPath, [...command, "playground", "--port", "0"]);
  const [line] = await once(server.stdout, "data");
  return { url: /http\S+/.exec(line)[0], stop: () => server.kill() };
}
