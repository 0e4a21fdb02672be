import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, type BuildOptions } from "esbuild";

const NOTICE = `/*! makespan, MIT licence. Includes @assemblyscript/loader, (c) The AssemblyScript Authors, Apache-2.0. */`;

// Minifying syntax also inlines constants across files, which the fallback's field offsets rely on for speed.
const COMMON: BuildOptions = {
  bundle: true,
  minifySyntax: true,
  target: "es2022",
  charset: "utf8",
  logLevel: "warning",
};

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });
}

function clean(): void {
  for (const name of readdirSync("build")) if (name !== ".gitignore") rmSync(`build/${name}`, { recursive: true });
  // Without its own ignore file, npm would obey git's and pack none of this folder.
  writeFileSync("build/.npmignore", "");
}

function buildWasm(): void {
  runTool("assemblyscript/bin/asc.js", "--target", "release");
  writeFileSync("build/embedded-wasm.js", `export default "${readFileSync("build/makespan.wasm", "base64")}";\n`);
}

async function buildLibrary(): Promise<void> {
  const entry = { entryPoints: ["src/index.ts"], outfile: "build/makespan.js" };
  await build({ ...COMMON, ...entry, format: "esm", minify: true, banner: { js: NOTICE } });
  runTool("typescript/bin/tsc", "--project", "tsconfig.types.json");
}

/** Compiles every function now, which V8 would otherwise put off until its first call. */
function writeCodeCache(path: string): void {
  setFlagsFromString("--no-lazy");
  const script = new Script(readFileSync(path, "latin1"));
  setFlagsFromString("--lazy");
  writeFileSync(`${path}.cache`, script.createCachedData());
}

async function buildCli(): Promise<void> {
  const forNode: BuildOptions = {
    ...COMMON,
    platform: "node",
    format: "cjs",
    charset: "ascii",
    supported: { "dynamic-import": false },
  };
  const asFunction = { banner: { js: `${NOTICE}(function (require, __dirname) {` }, footer: { js: "})" } };
  await build({
    ...forNode,
    entryPoints: ["src/cli/launch.ts"],
    outfile: "build/cli.cjs",
    banner: { js: "#!/usr/bin/env node" },
  });
  await build({ ...forNode, entryPoints: ["src/cli/main.ts"], outfile: "build/cli-main.js", ...asFunction });
  await build({
    ...forNode,
    entryPoints: { "cli-bench-runner": "src/cli/bench-runner.ts", "cli-scan-worker": "src/cli/scan-worker.ts" },
    outdir: "build",
    outExtension: { ".js": ".cjs" },
    banner: { js: NOTICE },
  });
  writeCodeCache("build/cli-main.js");
  chmodSync("build/cli.cjs", 0o755);
}

async function buildPlayground(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: ["src/playground/page.ts", "src/playground/worker.ts", "src/playground/style.css"],
    outdir: "build/playground",
    format: "iife",
    minifyWhitespace: true,
    loader: { ".txt": "text" },
    banner: { js: NOTICE },
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(`src/playground/${name}`, `build/playground/${name}`);
}

clean();
buildWasm();
await Promise.all([buildCli(), buildLibrary(), buildPlayground()]);
