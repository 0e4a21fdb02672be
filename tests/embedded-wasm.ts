// Stands in for the bytes that esbuild embeds. In the debug build a failed assert traps, which fails the test.
import { readFileSync } from "node:fs";

export default readFileSync(new URL(`../build/${process.env.WASM_FILE ?? "makespan.wasm"}`, import.meta.url));
