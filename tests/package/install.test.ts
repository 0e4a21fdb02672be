import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import webpack from "webpack";
import { describeInBrowser, serve } from "../browser/pages.js";
import { generated, ROOT, saved, startPlayground, wasmExamples } from "../helpers.js";
import { consumerProject } from "./project.js";
import { installRuntime, RUNTIMES } from "./runtimes.js";
import { startWorkerd } from "./workerd.js";

const { project, installed: INSTALLED, run, tarball, expectInManual } = consumerProject();
const tool = (name, ...args) => run(join(ROOT, "node_modules/.bin", name), ...args);
const NODE_TYPES = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];

beforeAll(() => {
  const members = Buffer.concat([gzipSync("100 3 2 1"), gzipSync(" 1 1 50\n"), Buffer.alloc(9)]);
  writeFileSync(join(project, "members.gz"), members);
  writeFileSync(join(project, "damaged.gz"), members.with(-16, 7));
  const large = generated("shopping", { customers: 3_000_000 });
  const packed = gzipSync(large, { level: 1 });
  writeFileSync(join(project, "large.txt"), large);
  writeFileSync(join(project, "large.gz"), packed);
  writeFileSync(join(project, "twice.gz"), Buffer.concat([packed, Buffer.alloc(1), packed]));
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
  ["Node", ["--lib", "es2022", "--module", "nodenext", ...NODE_TYPES]],
  ["browsers", ["--lib", "es2022,dom", "--module", "preserve"]],
])("a consumer type-checks for %s, and runs", (_, flags) => {
  run("node", join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--target", "es2022", ...flags, "typed.ts");
  expect(run("node", "typed.js")).toBe("wasm 201 [ 0, 1 ] 4 EMPTY_INPUT\n");
});

test("the other entries, and the manual's uses of the loader, type-check and run", () => {
  const loader = "node_modules/@assemblyscript/loader";
  cpSync(join(ROOT, loader), join(project, loader), { recursive: true });
  const hosts = wasmExamples().map((example, at) => saved(project, `host-${at}.ts`, example));
  tool("tsc", "--strict", "--lib", "es2022,dom", "--module", "nodenext", ...NODE_TYPES, "entries.ts", ...hosts);
  expect([run("node", "entries.js"), run("node", "host-0.js")]).toEqual([
    "[ 0, 1 ]\nOUT_OF_RANGE\nWORKER_FAILED\n",
    "6\n",
  ]);
});

describe.each(RUNTIMES)("on $name $version", (runtime) => {
  let binary;
  beforeAll(() => {
    binary = installRuntime(runtime);
  });
  function start(args, input = "") {
    const options = { cwd: project, input, encoding: "utf8", timeout: 120_000 };
    const { status, stdout, stderr } = spawnSync(binary, [...runtime.args, ...args], options);
    return [status, stdout + stderr];
  }
  const command = (line, input) => start([join(INSTALLED, "build/cli.cjs"), ...line.split(" ")], input);
  const solved = (problem, answer) => [0, `${JSON.stringify({ problem, answer, engine: "wasm" })}\n`];

  test("it is that runtime", () => {
    expect(run(binary, "--version")).toMatch(new RegExp(`^(v|deno )?${runtime.version}\\b`));
  });

  test("the command solves both problems in wasm", () => {
    expect(command("shopping --json", "1 3 2 2 1  1 1 1  2 2 1  3 2 1")).toEqual(solved("shopping", 7));
    expect(command("hosonagai members.gz --json --svg road.svg")).toEqual(solved("hosonagai", 200));
    expect(command("hosonagai --json --time-limit 60", "100 2 1 2 0")).toEqual(solved("hosonagai", 201));
  });

  test("the command reads large files with threads and with zlib", () => {
    const answer = command("shopping large.txt --threads 1");
    expect([answer[0], command("shopping large.txt --threads 2"), command("shopping large.gz")]).toEqual([
      0,
      answer,
      answer,
    ]);
    expect(command("shopping twice.gz")).toEqual([1, expect.stringContaining("goes on after zero bytes")]);
  });

  test("the command refuses in the same words", () => {
    expect(command("hosonagai missing")).toEqual([1, "missing: cannot be read: no such file or directory\n"]);
    expect(command("hosonagai damaged.gz")).toEqual([1, "damaged.gz: the gzip data is truncated or damaged\n"]);
  });

  test("the library can be imported", () => {
    expect(start(["everywhere.mjs"])).toEqual([
      0,
      "wasm,wasm,7,200,200,BAD_GZIP at undefined,NOT_A_WHOLE_NUMBER at 2\n",
    ]);
  });

  test("the library can be required, with types", () => {
    if (!readdirSync(project).includes("required.cjs")) {
      tool("tsc", "--strict", "--lib", "es2022", "--module", "node16", ...NODE_TYPES, "required.cts");
    }
    expect(start(["required.cjs"])).toEqual([0, "wasm wasm 201\n"]);
  });
});

test("the manual's Cloudflare worker answers 100 requests that overlap, in workerd", async () => {
  expectInManual("cloudflare.js");
  const { url, stop } = await startWorkerd(project, "cloudflare.js");
  try {
    const requests = Array.from({ length: 100 }, () => request(url, { method: "POST", agent: false }));
    const solutions = requests.map(async (sent) => json((await once(sent, "response"))[0]));
    // All are under way before any has its whole input.
    for (const [index, sent] of requests.entries()) sent.write(`${index + 1} 1 `);
    await sleep(500);
    for (const sent of requests) sent.end("1 0");
    expect(await Promise.all(solutions)).toMatchObject(
      requests.map((_, index) => ({ answer: index + 1, engine: "wasm" })),
    );
  } finally {
    stop();
  }
});

test("Jest can require it", () => {
  const { numPassedTests } = JSON.parse(tool("jest", "--json", "--silent", "--testMatch", "<rootDir>/jest.spec.cjs"));
  expect(numPassedTests).toBe(1);
});

test.skipIf(process.env.MAKESPAN_FROM)("publint and attw find nothing wrong with the tarball", () => {
  expect(tool("publint", "--strict", tarball())).not.toMatch(/Errors|Warnings/);
  const profiles = { ".": "strict", core: "node16", worker: "esm-only" };
  for (const [entry, profile] of Object.entries(profiles))
    expect(tool("attw", tarball(), "--entrypoints", entry, "--profile", profile)).toContain("🟢");
});

test("it ships the licences of what it bundles, and no code cache", () => {
  for (const folder of ["build", "build/playground"]) {
    const notices = readFileSync(join(INSTALLED, folder, "NOTICES.txt"), "utf8");
    expect(notices).toMatch(/assemblyscript\/loader.*TERMS AND CONDITIONS.*pako.*Puzrin.*Gailly/s);
  }
  expect(readdirSync(INSTALLED, { recursive: true }).filter((name) => name.endsWith(".cache"))).toEqual([]);
});

test("it ships one file of declarations for each entry and each way to load it", () => {
  const names = readdirSync(INSTALLED, { recursive: true });
  expect(names.filter((name) => /\.[cm]?ts$/.test(name)).sort()).toEqual([
    "build/makespan-core.d.cts",
    "build/makespan-core.d.ts",
    "build/makespan-worker.d.ts",
    "build/makespan.d.cts",
    "build/makespan.d.ts",
  ]);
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
      // The library is above the 244 KiB at which webpack gives advice. Its size has a test of its own.
      performance: false,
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
      const [url] = (await server.listen()).resolvedUrls.local;
      await expectSolved(url);
    } finally {
      await server.close();
    }
  });
});
