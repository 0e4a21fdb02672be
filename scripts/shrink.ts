import { readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import type { Plugin } from "esbuild";
import { minify } from "terser";

/** The text of the module that stands behind `#embedded-wasm`. Deflated bytes in base64 gzip far better than plain ones. */
export function embeddedWasm(bytes: Uint8Array): string {
  return `export default { length: ${bytes.length}, deflated: "${deflateRawSync(bytes, { level: 9 }).toString("base64")}" };\n`;
}

/** pako's deflater hangs on a table that is not marked as free of side effects. Only its inflater is wanted. */
export const withoutDeflater: Plugin = {
  name: "without-deflater",
  setup(build) {
    build.onLoad({ filter: /node_modules[\\/]pako[\\/]/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("new Config(", "/* @__PURE__ */ new Config("),
    }));
  },
};

/** A second minifier gains a twentieth on the first. It must not move code, which would change what V8 inlines. */
export async function minifyFurther(path: string): Promise<void> {
  const { code } = await minify(readFileSync(path, "utf8"), {
    module: path.endsWith(".js"),
    toplevel: true,
    compress: { passes: 2, reduce_funcs: false, inline: false },
  });
  writeFileSync(path, `${code}\n`);
}
