import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { beforeAll, expect, test } from "vitest";
import webpack from "webpack";
import { describeInBrowser, serve, startPlayground } from "../browser.js";
import { ROOT, scratchFolder } from "../helpers.js";

const project = scratchFolder();
const run = (command, ...args) => execFileSync(command, args, { cwd: project, encoding: "utf8" });

// Set MAKESPAN_FROM to try another way of installing, such as a git URL.
beforeAll(() => {
  cpSync(join(ROOT, "tests/package/consumer"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  if (!process.env.MAKESPAN_FROM) run("npm", "pack", "--silent", ROOT);
  const tarball = readdirSync(project).find((name) => name.endsWith(".tgz"));
  run("npm", "install", "--silent", "--no-audit", process.env.MAKESPAN_FROM ?? `./${tarball}`);
});

test("the command runs", () => {
  const command = join(project, "node_modules/.bin/makespan");
  const example = "node_modules/makespan/examples/hosonagai-sample.txt";
  expect(JSON.parse(run(command, "hosonagai", example, "--json"))).toEqual({
    problem: "hosonagai",
    answer: 421,
    engine: "wasm",
  });
  expect(JSON.parse(run(command, "bench", example, "--json")).workloads[0].answer).toBe("421");
});

test.each([
  [
    "Node",
    ["--lib", "es2022", "--module", "nodenext", "--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")],
  ],
  ["browsers", ["--lib", "es2022,dom", "--module", "preserve"]],
])("a consumer type-checks for %s, and runs", (_, flags) => {
  run("node", join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--target", "es2022", ...flags, "typed.ts");
  expect(run("node", "typed.js")).toBe("wasm 201 [ 0, 1 ] 4 EMPTY_INPUT\n");
});

describeInBrowser("in a browser", (open) => {
  async function expectSolved(url) {
    const page = await open(url, { tolerates: /^\[vite\]/ });
    expect(await page.textContent("output")).toBe("wasm 201");
  }
  const withBundle = (name) => serve(project, { pages: { "index.html": `<body><script src="${name}"></script>` } });

  test("the playground", async () => {
    const { url, stop } = await startPlayground(join(project, "node_modules/.bin/makespan"));
    try {
      expect(await (await open(url)).textContent("#answer:not(:empty)")).toBe("19");
    } finally {
      stop();
    }
  });

  test("esbuild", async () => {
    await esbuild.build({ absWorkingDir: project, entryPoints: ["main.js"], bundle: true, outfile: "esbuild.js" });
    await expectSolved(await withBundle("esbuild.js"));
  });

  test("webpack", async () => {
    const stats = await promisify(webpack)({
      mode: "production",
      context: project,
      entry: "./main.js",
      output: { path: project, filename: "webpack.js" },
    });
    expect([stats.hasErrors(), stats.hasWarnings()]).toEqual([false, false]);
    await expectSolved(await withBundle("webpack.js"));
  });

  test("Vite, built", async () => {
    await vite.build({ root: project, base: "./", logLevel: "warn" });
    await expectSolved(await serve(join(project, "dist")));
  });

  test("Vite, in development", async () => {
    const server = await vite.createServer({ root: project, logLevel: "warn", server: { host: "127.0.0.1" } });
    try {
      await expectSolved((await server.listen()).resolvedUrls.local[0]);
    } finally {
      await server.close();
    }
  });
});
