import { createFallbackKernels } from "../fallback/index.js";
import { messageOf } from "../support/errors.js";
import type { EngineChoice, WasmSource } from "./choice.js";
import { Engine, startWasm, wasmUnavailable } from "./engine.js";

/** Starts either engine. */
export async function startEngine(choice: EngineChoice, source?: WasmSource): Promise<Engine> {
  if (choice === "ts") return new Engine("ts", createFallbackKernels);
  try {
    return await startWasm(source, createFallbackKernels);
  } catch (error) {
    if (choice === "wasm") throw wasmUnavailable(error);
    return new Engine("ts", createFallbackKernels, { fallbackReason: messageOf(error) });
  }
}
