/** Written by the build: the release module's length, and its bytes deflated and in base64. */
declare module "#embedded-wasm" {
  const embedded: { length: number; deflated: string };
  export default embedded;
}
