import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type BuildOptions, type Metafile } from "esbuild";
import { notices } from "./notices.js";
import { loadOnDemand, ON_DEMAND } from "./on-demand.js";
import { embeddedWasm, minifyFurther, withoutDeflater } from "./shrink.js";

const BANNER = "/*! makespan, MIT. See NOTICES.txt. */";

// Minifying syntax also inlines constants across files, which the fallback's field offsets rely on for speed.
const COMMON: BuildOptions = {
  bundle: true,
  minifySyntax: true,
  target: "es2022",
  charset: "utf8",
  logLevel: "warning",
  banner: { js: BANNER },
  plugins: [withoutDeflater],
};

const metafiles: Metafile[] = [];

async function bundle(options: BuildOptions): Promise<void> {
  metafiles.push((await build({ ...COMMON, ...options, metafile: true })).metafile);
}

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });
}

function clean(): void {
  for (const name of readdirSync("build")) if (name !== ".gitignore") rmSync(`build/${name}`, { recursive: true });
  // Without its own ignore file, npm would obey git's and pack none of this folder.
  writeFileSync("build/.npmignore", "");
}

async function buildWasm(): Promise<void> {
  runTool("assemblyscript/bin/asc.js", "--target", "release");
  writeFileSync("build/embedded-wasm.js", await embeddedWasm(readFileSync("build/makespan.wasm")));
}

async function buildLibrary(): Promise<void> {
  const library = { entryPoints: ["src/index.ts"], minify: true };
  await bundle({ ...library, outfile: "build/makespan.js", format: "esm" });
  await bundle({ ...library, outfile: "build/makespan.cjs", format: "cjs" });
  await minifyFurther("build/makespan.js", readFileSync("build/makespan.wasm"));
  runTool("typescript/bin/tsc", "--project", "tsconfig.types.json");
  // The same declarations describe CommonJS in a folder that says so.
  cpSync("build/types", "build/types-cjs", { recursive: true });
  writeFileSync("build/types-cjs/package.json", '{ "type": "commonjs" }\n');
}

async function buildCli(): Promise<void> {
  const forNode: BuildOptions = {
    platform: "node",
    format: "cjs",
    // V8 reads a file of ASCII faster.
    charset: "ascii",
    minify: true,
    // The CLI reads makespan.wasm itself, so the embedded copy would only slow its start.
    alias: { "#embedded-wasm": "./scripts/no-embedded-wasm.ts" },
    supported: { "dynamic-import": false },
    outdir: "build",
    outExtension: { ".js": ".cjs" },
  };
  const commands = readdirSync("src/cli/commands").map((file) => `commands/${file.replace(".ts", "")}`);
  const parts = [...commands, "bench-runner", "threads/helper"];
  await bundle({
    ...forNode,
    entryPoints: parts.map((part) => ({ in: `src/cli/${part}.ts`, out: `cli-${basename(part)}` })),
    plugins: [loadOnDemand],
  });
  await bundle({ ...forNode, entryPoints: Object.entries(ON_DEMAND).map(([path, out]) => ({ in: path, out })) });
  await bundle({ ...forNode, entryPoints: { cli: "src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } });
  chmodSync("build/cli.cjs", 0o755);
}

async function buildPlayground(): Promise<void> {
  await bundle({
    entryPoints: ["src/playground/page.ts", "src/playground/worker.ts", "src/playground/style.css"],
    outdir: "build/playground",
    format: "iife",
    minifyWhitespace: true,
    loader: { ".txt": "text" },
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(`src/playground/${name}`, `build/playground/${name}`);
}

clean();
await buildWasm();
await Promise.all([buildCli(), buildLibrary(), buildPlayground()]);
// The playground's folder is served on its own.
for (const folder of ["build", "build/playground"]) writeFileSync(`${folder}/NOTICES.txt`, notices(metafiles));
