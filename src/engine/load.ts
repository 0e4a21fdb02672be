import embeddedBytes from "#embedded-wasm";
import { isBuiltIn } from "../support/realms.js";
import type { WasmSource } from "./choice.js";

/** The name of a custom section that only a module built from the same kernels has. See asconfig.stamp.js. */
declare const WASM_STAMP: string;

let embedded: WebAssembly.Module | undefined;

/**
 * Compiles makespan.wasm, and returns a function that makes an instance of it and returns that one's exports.
 * Rejects with the reason if WebAssembly is missing, forbidden or without SIMD, or if the source is not ours.
 */
export async function loadWasm(source: WasmSource | undefined): Promise<() => WebAssembly.Exports> {
  if (typeof WebAssembly !== "object") throw new Error("this runtime has no WebAssembly");
  const module = source === undefined ? (embedded ??= await WebAssembly.compile(embeddedBytes)) : await compile(source);
  // The loader needs a TextDecoder as soon as it runs, and importing this library must not.
  const { instantiateSync } = await import("./loader.js");
  // A synchronous call may need an instance. The kernels take only numbers, so they need none of the loader's wrappers.
  return () => instantiateSync(module).instance.exports;
}

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  const code = typeof source === "string" || isBuiltIn(source, "URL") ? await download(source as URL) : source;
  const module = isBuiltIn(code, "WebAssembly.Module")
    ? inThisRealm(code)
    : await WebAssembly.compile(code as BufferSource);
  if (WebAssembly.Module.customSections(module, WASM_STAMP).length > 0) return module;
  throw new Error("the module given is not the makespan.wasm of this release; use the one in this package");
}

/** The loader knows a module by `instanceof`. */
function inThisRealm(module: WebAssembly.Module): WebAssembly.Module {
  return module instanceof WebAssembly.Module ? module : structuredClone(module);
}

async function download(url: string | URL): Promise<ArrayBuffer> {
  if (String(url).startsWith("file:")) throw new Error("a file: URL cannot be fetched; pass the file's bytes");
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${String(url)} answered with status ${response.status}`);
  return response.arrayBuffer();
}
