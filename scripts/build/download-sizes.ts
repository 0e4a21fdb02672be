import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions } from "esbuild";

const gzipped = (bytes: Uint8Array): number => gzipSync(bytes, { level: 9 }).length;

/** What the benchmark reports as each engine's download. The fallback ships inside the library, so it is bundled alone here. */
export async function downloadSizes(options: BuildOptions): Promise<Record<string, number>> {
  const fallback = await build({ ...options, entryPoints: ["src/fallback/index.ts"], format: "esm", write: false });
  return {
    library: gzipped(readFileSync("build/makespan.js")),
    wasm: gzipped(readFileSync("build/makespan.wasm")),
    scalar: gzipped(readFileSync("build/makespan.scalar.wasm")),
    ts: gzipped(fallback.outputFiles[0].contents),
  };
}
