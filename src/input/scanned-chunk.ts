/** What a scan kernel made of a whole chunk of text. */
export interface Scan {
  count: number;
  lineBreaks: number;
  copyNumbers(into: Float64Array): void;
}

/** Not in the public API, so only our own threads can vouch for a scan. */
export const SCAN = Symbol("scan");

/** Bytes of a source. Another thread may have scanned them already, which a reader is free to ignore. */
export type Chunk = Uint8Array & { [SCAN]?: Scan };
