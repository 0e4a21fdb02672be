/** The build maps this name to makespan.wasm, and esbuild puts that file's bytes into the bundle. */
declare module "#embedded-wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
