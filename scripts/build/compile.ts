// Builds everything into build/: asc compiles the kernels, esbuild bundles the TypeScript, and tsc writes its types.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Metafile } from "esbuild";
import { downloadSizes } from "./download-sizes.js";
import { notices } from "./notices.js";
import { DEFINITIONS } from "../asconfig.stamp.js";

const COMMON: BuildOptions = {
  bundle: true,
  // Besides saving bytes, this inlines constants across files, such as the fallback's field offsets.
  minify: true,
  target: "es2022",
  define: DEFINITIONS,
  loader: { ".wasm": "binary", ".txt": "text" },
  banner: { js: "/*! makespan, MIT. See NOTICES.txt. */" },
  logLevel: "warning",
};

const LIBRARIES: BuildOptions[] = [
  { entryPoints: ["src/index.ts"], outfile: "build/makespan.js", format: "esm" },
  { entryPoints: ["src/index.ts"], outfile: "build/makespan.cjs", format: "cjs" },
];

const FRONT_ENDS: BuildOptions[] = [
  {
    entryPoints: {
      cli: "src/cli/main.ts",
      "cli-scan-worker": "src/cli/threads/scan/worker.ts",
      "cli-road-worker": "src/cli/threads/road/worker.ts",
    },
    outdir: "build",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    // Node's loader of ES modules is slow to start, so the CLI is CommonJS and its `import()` becomes `require()`.
    format: "cjs",
    supported: { "dynamic-import": false },
  },
  { entryPoints: ["src/cli/bench/runner.ts"], outfile: "build/cli-bench-runner.js", platform: "node", format: "esm" },
  {
    entryPoints: ["page.ts", "worker.ts", "race-worker.ts", "style.css"].map((name) => `src/playground/${name}`),
    outdir: "build/playground",
    format: "iife",
  },
];

async function runTool(script: string, ...args: string[]): Promise<void> {
  const tool = spawn(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });
  const [status] = await once(tool, "exit");
  if (status !== 0) throw new Error(`${script} failed`);
}

function compileKernels(target: string): Promise<void> {
  return runTool("assemblyscript/bin/asc.js", "--target", target);
}

function clean(): void {
  for (const name of readdirSync("build")) if (name !== ".gitignore") rmSync(`build/${name}`, { recursive: true });
  // Without its own ignore file, npm would obey git's and pack none of this folder.
  writeFileSync("build/.npmignore", "");
}

async function bundle(options: BuildOptions): Promise<Metafile> {
  return (await build({ ...COMMON, ...options, metafile: true })).metafile;
}

async function writeTypes(): Promise<void> {
  await runTool("typescript/bin/tsc", "--project", "tsconfig.types.json");
  // The same declarations describe CommonJS in a folder that says so.
  cpSync("build/types", "build/types-cjs", { recursive: true });
  writeFileSync("build/types-cjs/package.json", '{ "type": "commonjs" }\n');
}

clean();
await Promise.all([compileKernels("release"), compileKernels("scalar"), writeTypes()]);
const metafiles = await Promise.all(LIBRARIES.map(bundle));
const define = { ...DEFINITIONS, DOWNLOAD_BYTES: JSON.stringify(await downloadSizes(COMMON)) };
metafiles.push(...(await Promise.all(FRONT_ENDS.map((options) => bundle({ ...options, define })))));
for (const name of ["index.html", "icon.svg"]) copyFileSync(`src/playground/${name}`, `build/playground/${name}`);
// The playground's folder is served on its own, so it has copies of what its race loads, and of the notices.
for (const name of ["makespan.js", "makespan.scalar.wasm"]) copyFileSync(`build/${name}`, `build/playground/${name}`);
for (const folder of ["build", "build/playground"]) writeFileSync(`${folder}/NOTICES.txt`, notices(metafiles));
