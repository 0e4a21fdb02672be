// One page of wasm memory, and the size of the window through which the library feeds its kernels.
const WINDOW_BYTES = 65536;
const SHORTEST_RUN_MS = 3;
// A clock is read only after so much, as reading it takes longer than copying a tiny input.
const BYTES_BETWEEN_LOOKS = 2 ** 14;

/**
 * How long it takes to copy an input of so many bytes into wasm memory. A clock round each copy of a real solve would
 * slow that solve, so this makes the same copies alone. It is null for gzip, where what is copied is not the input.
 */
export function timeCopying(sampleBytes: Uint8Array, bytes: number): number | null {
  if (sampleBytes[0] === 0x1f && sampleBytes[1] === 0x8b) return null;
  const window = new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer).fill(0);
  for (let copied = 0, began = performance.now(); ;) {
    for (const goal = copied + BYTES_BETWEEN_LOOKS; copied < goal; copied += sampleBytes.length) {
      for (let at = 0; at < sampleBytes.length; at += WINDOW_BYTES)
        window.set(sampleBytes.subarray(at, at + WINDOW_BYTES));
    }
    const elapsedMs = performance.now() - began;
    if (elapsedMs >= SHORTEST_RUN_MS) return (elapsedMs * bytes) / copied;
  }
}
