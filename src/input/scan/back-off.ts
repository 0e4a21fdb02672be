import { nextLineEnd, WINDOW_BYTES } from "../text/window.js";
import type { Scan } from "./layout.js";

/** How much text a slower reader is given. That doubles each time, until a quicker one takes enough to be worth its call. */
export class BackOff {
  private bytes = 0;

  constructor(
    private readonly least: number,
    private readonly worthwhile: number,
  ) {}

  /** Where the next stretch of text ends, which is at the end of a line if one is near. */
  next(text: Uint8Array, from: number, most: number): number {
    const end = nextLineEnd(text, Math.min(from + this.bytes, most - 1), most);
    this.bytes = Math.min(2 * this.bytes + this.least, WINDOW_BYTES);
    return end;
  }

  afterQuickScan({ length }: Scan): void {
    if (length >= this.worthwhile) this.bytes = 0;
  }
}
