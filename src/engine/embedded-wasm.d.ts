/** package.json maps this name to build/makespan.wasm, and esbuild puts that file's bytes into the bundle. */
declare module "#embedded-wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
