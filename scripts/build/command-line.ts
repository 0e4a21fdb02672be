// The command line is split into files that it loads as it needs them, as parsing them all would be half of its start.
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions, type Metafile } from "esbuild";
import { rollup } from "rollup";

/**
 * esbuild splits only ES modules, whose loader is slow to start, and makes a file of each part that two others share.
 * Rollup joins the parts that are always loaded together, and writes them as CommonJS.
 */
export async function buildCommandLine(folder: string, { banner, ...options }: BuildOptions): Promise<Metafile> {
  const outdir = join(folder, "parts");
  const { metafile } = await build({
    ...options,
    entryPoints: ["src/cli/main.ts"],
    outdir,
    platform: "node",
    format: "esm",
    splitting: true,
    metafile: true,
  });
  const bundle = await rollup({ input: join(outdir, "main.js"), external: /^node:/, preserveEntrySignatures: false });
  await bundle.write({
    dir: folder,
    format: "cjs",
    entryFileNames: "cli.cjs",
    chunkFileNames: ({ name }) => `cli/${name.replace(/-\w+$/, "")}.cjs`,
    banner: banner?.js,
    dynamicImportInCjs: false,
    interop: "esModule",
    compact: true,
  });
  chmodSync(join(folder, "cli.cjs"), 0o755);
  rmSync(outdir, { recursive: true });
  return metafile;
}
