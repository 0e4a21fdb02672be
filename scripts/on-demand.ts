import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Modules that most runs of the CLI never call, and the bundle that each becomes. V8 takes a millisecond to read
 * 20 KB, which shows at the judge's sizes. They export only functions, and throw none of our errors, whose classes
 * would be other copies.
 */
export const ON_DEMAND: Record<string, string> = {
  "src/fallback/index.ts": "cli-fallback",
  "src/input/bytes/inflater.ts": "cli-inflater",
  "src/hosonagai/pictures.ts": "cli-draw-road",
  "src/shopping/draw.ts": "cli-draw-store",
};

/** Puts in each one's place functions that load it when first called. */
export const loadOnDemand: Plugin = {
  name: "load-on-demand",
  setup(build) {
    const bundles = new Map(Object.entries(ON_DEMAND).map(([path, bundle]) => [resolve(path), bundle]));
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!bundles.has(path)) return undefined;
      const names = Array.from(readFileSync(path, "utf8").matchAll(/^export function\*? (\w+)/gm), (match) => match[1]);
      const load = `require(__dirname + "/${bundles.get(path)}.cjs")`;
      return {
        contents: names.map((name) => `export const ${name} = (...all) => ${load}.${name}(...all);`).join("\n"),
      };
    });
  },
};
