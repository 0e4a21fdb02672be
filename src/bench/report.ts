import { printable, shorten } from "../support/text.js";
import type { RaceResult, Timing } from "./race.js";

const NAME_WIDTH = 34;
const HEADINGS = ["engine", "cold ms", "warm ms", "spread", "reading", "solving", "MB/s"];

/** Three significant digits, never with an exponent. */
export function figure(value: number): string {
  return value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : value >= 1 ? 2 : 3);
}

/** `ratio` is the fallback's time over wasm's. */
export function verdict(ratio: number): string {
  if (Math.abs(ratio - 1) < 0.03) return "level";
  return ratio > 1 ? `wasm wins, ${ratio.toFixed(2)}× as fast` : `wasm loses, ${(1 / ratio).toFixed(2)}× as slow`;
}

/** Each median lying among the other engine's runs is too close to trust. */
export function warmVerdict({ wasm, ts, warmRatio }: RaceResult): string {
  const isAmong = ({ warmMs }: Timing, { minMs, maxMs }: Timing): boolean => minMs <= warmMs && warmMs <= maxMs;
  return verdict(warmRatio) + (isAmong(wasm, ts) && isAmong(ts, wasm) ? " (within the spread)" : "");
}

function row(name: string, cells: readonly string[]): string {
  return name.padEnd(NAME_WIDTH) + cells.map((cell) => cell.padStart(9)).join("");
}

function cells({ coldMs, warmMs, minMs, maxMs, readingMs, solvingMs, megabytesPerSecond }: Timing): string[] {
  const spread = `±${Math.round((50 * (maxMs - minMs)) / warmMs)}%`;
  return [figure(coldMs), figure(warmMs), spread, ...[readingMs, solvingMs, megabytesPerSecond].map(figure)];
}

export const TABLE_HEADING = row("workload", HEADINGS);

export const TABLE_KEY = [
  "Cold is the first solve in a new process, with the engine's start. Warm is the median of later ones, and",
  "spread is half their range. Reading and solving divide the warm time. The engines agreed on every answer.",
];

export function tableRows(result: RaceResult): string[] {
  return [
    row(printable(shorten(`${result.problem}: ${result.name}`, NAME_WIDTH - 1)), ["wasm", ...cells(result.wasm)]),
    row("", ["ts", ...cells(result.ts)]),
    `  warm: ${warmVerdict(result)}; cold: ${verdict(result.coldRatio)}`,
  ];
}
