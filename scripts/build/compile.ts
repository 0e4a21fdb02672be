// Makes the whole product: asc compiles the kernels, esbuild bundles the TypeScript, and its public types become one file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";
import { build, type BuildOptions, type Metafile } from "esbuild";
import { buildCommandLine } from "./command-line.js";
import { downloadSizes } from "./download-sizes.js";
import { notices } from "./notices.js";
import { DEFINITIONS } from "../../asconfig.stamp.js";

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

// The entries of the package, by the names of their files in build/. Only an ES module can find the worker's script.
const REQUIRABLE = { makespan: "src/index.ts", "makespan-core": "src/core.ts" };
const ENTRIES = { ...REQUIRABLE, "makespan-worker": "src/worker/index.ts" };

const LIBRARIES: BuildOptions[] = [
  { entryPoints: { ...ENTRIES, "makespan-worker-script": "src/worker/thread/main.ts" }, outdir: ".", format: "esm" },
  { entryPoints: REQUIRABLE, outdir: ".", format: "cjs", outExtension: { ".js": ".cjs" } },
];

const FRONT_ENDS: BuildOptions[] = [
  {
    entryPoints: {
      "cli-scan-worker": "src/cli/threads/scan/worker.ts",
      "cli-road-worker": "src/cli/threads/road/worker.ts",
    },
    outdir: ".",
    outExtension: { ".js": ".cjs" },
    platform: "node",
    // Node's loader of ES modules is slow to start, so these are CommonJS.
    format: "cjs",
    supported: { "dynamic-import": false },
  },
  { entryPoints: ["src/cli/bench/runner.ts"], outfile: "cli-bench-runner.js", platform: "node", format: "esm" },
  {
    entryPoints: {
      page: "src/playground/main.ts",
      worker: "src/playground/worker/main.ts",
      "race-worker": "src/playground/worker/race.ts",
      style: "src/playground/style.css",
    },
    outdir: "playground",
    format: "iife",
  },
];

async function compileKernels(target: string, file: string): Promise<void> {
  const command = ["node_modules/assemblyscript/bin/asc.js", "--target", target, "--outFile", file];
  const [status] = await once(spawn(process.execPath, command, { stdio: ["ignore", 2, 2] }), "exit");
  if (status !== 0) throw new Error("asc failed");
}

function writeTypes(folder: string): void {
  const output = { exportReferencedTypes: false, noBanner: true };
  const entries = Object.values(ENTRIES).map((filePath) => ({ filePath, output }));
  const texts = generateDtsBundle(entries, { preferredConfigPath: "tsconfig.types.json" });
  for (const [index, name] of Object.keys(ENTRIES).entries()) {
    writeFileSync(join(folder, `${name}.d.ts`), texts[index]);
    // Under this name, the same declarations describe CommonJS.
    if (name in REQUIRABLE) writeFileSync(join(folder, `${name}.d.cts`), texts[index]);
  }
}

/** Writes into a folder all that build/ is to have. */
export async function compile(folder: string): Promise<void> {
  const at = (name: string): string => join(folder, name);
  const common = { ...COMMON, alias: { "#embedded-wasm": at("makespan.wasm") } };
  async function bundle({ outfile, outdir, ...options }: BuildOptions): Promise<Metafile> {
    const places = { outfile: outfile && at(outfile), outdir: outdir && at(outdir) };
    return (await build({ ...common, ...options, ...places, metafile: true })).metafile;
  }

  const kernels = [compileKernels("release", at("makespan.wasm")), compileKernels("scalar", at("makespan.scalar.wasm"))];
  writeTypes(folder);
  await Promise.all(kernels);
  const metafiles = await Promise.all(LIBRARIES.map(bundle));
  const { version } = JSON.parse(readFileSync("node_modules/assemblyscript/package.json", "utf8"));
  const facts = { compiler: `AssemblyScript ${version}`, downloadBytes: await downloadSizes(folder, common) };
  const define = { ...DEFINITIONS, BUILD_FACTS: JSON.stringify(facts) };
  metafiles.push(...(await Promise.all(FRONT_ENDS.map((options) => bundle({ ...options, define })))));
  metafiles.push(await buildCommandLine(folder, { ...common, define }));
  for (const name of ["index.html", "icon.svg"]) copyFileSync(`src/playground/${name}`, at(`playground/${name}`));
  // The playground's folder is served on its own, so it has copies of what its race loads, and of the notices.
  writeFileSync(at("NOTICES.txt"), notices(metafiles));
  for (const name of ["makespan.js", "makespan.scalar.wasm", "NOTICES.txt"]) copyFileSync(at(name), at(`playground/${name}`));
  // Without its own ignore file, npm would obey git's and pack none of build/.
  writeFileSync(at(".npmignore"), "");
}
