// The host and the kernels share memory layouts, so a host may run only the kernels that it was built with.
// asconfig.json names this transform, which stamps each module with a hash of assembly/. The host gets the same stamp.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const hash = createHash("sha256");
const names = readdirSync("assembly", { recursive: true }).map((name) => name.replaceAll("\\", "/"));
for (const name of names.filter((name) => name.endsWith(".ts")).sort()) {
  hash.update(readFileSync(join("assembly", name), "utf8").replaceAll("\r\n", "\n"));
}
const stamp = `makespan ${hash.digest("hex").slice(0, 16)}`;

/** For the `define` option of esbuild and Vitest. */
export const DEFINITIONS = { WASM_STAMP: JSON.stringify(stamp) };

export default class Stamper {
  afterCompile(module) {
    module.addCustomSection(stamp, new Uint8Array(0));
  }
}
