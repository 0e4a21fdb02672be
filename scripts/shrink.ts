import { readFileSync, writeFileSync } from "node:fs";
import zopfli from "@gfx/zopfli";
import type { Plugin } from "esbuild";
import { minify } from "terser";
import { innerNames } from "./inner-names.js";

/** The text of the module that stands behind `#embedded-wasm`. Deflated bytes in base64 gzip far better than plain ones. */
export async function embeddedWasm(bytes: Uint8Array): Promise<string> {
  const deflated = Buffer.from(await zopfli.deflateAsync(bytes, {}));
  return `export default { length: ${bytes.length}, deflated: "${deflated.toString("base64")}" };\n`;
}

/** Changes to pako's text that let the bundler drop what is never used here. One that no longer matches only costs bytes. */
const UNUSED_IN_PAKO: readonly [RegExp, string][] = [
  // The deflater hangs on a table that is not marked as free of side effects.
  [/new Config\(/g, "/* @__PURE__ */ $&"],
  // Nobody reads its messages, or asks for a gzip header's fields.
  [/strm\.msg = ['"].+['"];/g, ""],
  [/if \(state\.head\b/g, "if (false && state.head"],
];

export const withoutDeflater: Plugin = {
  name: "without-deflater",
  setup(build) {
    build.onLoad({ filter: /node_modules[\\/]pako[\\/]/ }, ({ path }) => ({
      contents: UNUSED_IN_PAKO.reduce(
        (text, [pattern, change]) => text.replace(pattern, change),
        readFileSync(path, "utf8"),
      ),
    }));
  },
};

/**
 * A second minifier shortens inner property names, which it must not do to the runtime's own.
 * The wasm goes first, where gzip codes it apart from the rest.
 */
export async function minifyFurther(path: string, wasm: Uint8Array<ArrayBuffer>): Promise<void> {
  const wasmNames = WebAssembly.Module.exports(new WebAssembly.Module(wasm)).map(({ name }) => name);
  const pakoNames = Array.from(
    readFileSync("node_modules/pako/dist/pako.mjs", "utf8").matchAll(/\w\.(\w+)/g),
    (match) => match[1],
  );
  const builtIn = [Uint8Array, Array, Math, Object, String, Function, Object.getPrototypeOf(Uint8Array)].flatMap(
    (kind) => [kind, kind.prototype ?? {}].flatMap(Object.getOwnPropertyNames),
  );
  const regex = new RegExp(`^(${innerNames([...wasmNames, ...builtIn], pakoNames).join("|")})$`);
  const { code = "" } = await minify(readFileSync(path, "utf8"), {
    module: true,
    compress: { passes: 3, ecma: 2020, keep_fargs: false, pure_getters: true },
    mangle: { properties: { regex, builtins: true } },
  });
  const [embedded] = /"[\w+/=]{9999,}"/.exec(code)!;
  writeFileSync(path, `const EMBEDDED=${embedded};${code.replace(embedded, "EMBEDDED")}\n`);
}
