export const ENGINE_CHOICES = ["auto", "wasm", "ts"] as const;
export type EngineChoice = (typeof ENGINE_CHOICES)[number];

/**
 * makespan.wasm of this same version: its URL, its bytes, or a `WebAssembly.Module`.
 * That type is not named, as a project without the DOM's types does not have it.
 */
export type WasmSource = string | URL | ArrayBuffer | ArrayBufferView | object;
