import packed from "#embedded-wasm";
import { createInflater } from "../input/bytes/inflater.js";
import { isBuiltIn } from "../support/realms.js";
import type { WasmSource } from "./choice.js";

let embedded: WebAssembly.Module | undefined;

function embeddedBytes(): Uint8Array<ArrayBuffer> {
  const binary = atob(packed.deflated);
  const input = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) input[index] = binary.charCodeAt(index);
  const output = new Uint8Array(packed.length);
  createInflater("raw")(input, output);
  return output;
}

function exportNames(module: WebAssembly.Module): string[] {
  return WebAssembly.Module.exports(module).map(({ name }) => name);
}

async function download(url: string | URL): Promise<ArrayBuffer> {
  if (String(url).startsWith("file:")) throw new Error("a file: URL cannot be fetched; pass the file's bytes");
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${String(url)} answered with status ${response.status}`);
  return response.arrayBuffer();
}

/** Rejects with the reason if WebAssembly is missing, forbidden or without SIMD, or if the source is not ours. */
export async function compile(source: WasmSource | undefined): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object") throw new Error("this runtime has no WebAssembly");
  // The module is so small that compiling it at once is quicker than handing it to another thread.
  if (source === undefined) return (embedded ??= new WebAssembly.Module(embeddedBytes()));
  const code = typeof source === "string" || isBuiltIn(source, "URL") ? await download(source as URL) : source;
  const module = isBuiltIn(code, "WebAssembly.Module") ? code : new WebAssembly.Module(code as BufferSource);
  if (!exportNames(module).includes("searchRoad")) throw new Error("the module given is not makespan.wasm");
  return module;
}
