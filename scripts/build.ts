// Builds everything into build/: asc compiles the kernels, esbuild bundles the TypeScript, and tsc writes its types.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Metafile } from "esbuild";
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

const BUNDLES: BuildOptions[] = [
  { entryPoints: ["src/index.ts"], outfile: "build/makespan.js", format: "esm" },
  { entryPoints: ["src/index.ts"], outfile: "build/makespan.cjs", format: "cjs" },
  {
    entryPoints: {
      cli: "src/cli/main.ts",
      "cli-helper": "src/cli/threads/helper.ts",
      "cli-bench-runner": "src/cli/bench-runner.ts",
    },
    outdir: "build",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    // Node's loader of ES modules is slow to start, so the CLI is CommonJS and its `import()` becomes `require()`.
    format: "cjs",
    supported: { "dynamic-import": false },
  },
  {
    entryPoints: ["src/playground/page.ts", "src/playground/worker.ts", "src/playground/style.css"],
    outdir: "build/playground",
    format: "iife",
  },
];

async function runTool(script: string, ...args: string[]): Promise<void> {
  const tool = spawn(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });
  const [status] = await once(tool, "exit");
  if (status !== 0) throw new Error(`${script} failed`);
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
await Promise.all(["release", "scalar"].map((target) => runTool("assemblyscript/bin/asc.js", "--target", target)));
const metafiles = await Promise.all(BUNDLES.map(bundle));
await writeTypes();
for (const name of ["index.html", "icon.svg"]) copyFileSync(`src/playground/${name}`, `build/playground/${name}`);
// The playground's folder is served on its own, so it has a copy of the notices.
for (const folder of ["build", "build/playground"]) writeFileSync(`${folder}/NOTICES.txt`, notices(metafiles));
