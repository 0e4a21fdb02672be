import type { ScanKernel } from "../engine/kernels.js";
import { scanEnd, settledLength, WINDOW_BYTES } from "./window.js";

/**
 * Cuts text into chunks at white space, and passes each on while the scanner has its numbers. Their count
 * is -1 if the kernel turned it down.
 * `read` fills what it can of `room` and returns how much. Every byte read is passed on, even if a later read fails.
 */
export function scanAhead(
  scanner: ScanKernel,
  read: (room: Uint8Array) => number,
  pass: (text: Uint8Array, count: number) => void,
): void {
  const text = scanner.text();
  let filled = 0;
  try {
    for (let length; (length = read(text.subarray(filled, WINDOW_BYTES))) > 0;) {
      filled += length;
      const end = scanEnd(text, settledLength(text, filled));
      const count = end > 0 ? scanner.scan(end) : -1;
      const passed = end > 0 ? end : filled;
      pass(text.subarray(0, passed), count);
      text.copyWithin(0, passed, filled);
      filled -= passed;
    }
  } finally {
    if (filled > 0) pass(text.subarray(0, filled), -1);
  }
}
