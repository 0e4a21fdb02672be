import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions } from "esbuild";

const gzipped = (bytes: Uint8Array): number => gzipSync(bytes, { level: 9 }).length;

/** What the benchmark reports as each engine's download. The fallback ships inside the library, so it is bundled alone here. */
export async function downloadSizes(folder: string, options: BuildOptions): Promise<Record<string, number>> {
  const fallback = await build({ ...options, entryPoints: ["src/fallback/index.ts"], format: "esm", write: false });
  return {
    library: gzipped(readFileSync(join(folder, "makespan.js"))),
    wasm: gzipped(readFileSync(join(folder, "makespan.wasm"))),
    scalar: gzipped(readFileSync(join(folder, "makespan.scalar.wasm"))),
    ts: gzipped(fallback.outputFiles[0].contents),
  };
}
