/** Written by the build: the release module in base64. */
declare module "#embedded-wasm" {
  const base64: string;
  export default base64;
}
