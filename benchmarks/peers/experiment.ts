import type { Measured } from "./processes.js";

type Results = Record<string, Measured>;

export interface Target {
  words: string;
  measure(results: Results): number;
  isMet(figure: number): boolean;
}

/** Commands run in a scratch folder that has the compiled peers. `$IN` is the input and `$ROOT` the repository. */
export interface Experiment {
  name: string;
  makeInput: string;
  commands: Record<string, string>;
  runs: number;
  targets: Target[];
  /** It is not raced against another commit, which may take its whole time limit on every run. */
  isForPeersOnly?: boolean;
  remark?(results: Results): string;
  /** For commands whose time is fixed: what is compared with another commit in its place. Less is better. */
  score?: { name: string; of(output: string): number };
}

export const FORMS = ["plain", "csv", "quoted", "comments", "utf-16", "gzip"];

/** Commands by these names print the answer, and must agree on it. */
export const SOLVERS = ["wasm", "ts", "native", "z3", "pipe", "1 thread", "1 CPU", ...FORMS];

export const CLI = 'node "$ROOT/build/cli.cjs"';

export function atMost(words: string, most: number, measure: Target["measure"]): Target {
  return { words: `${words}, at most ${most}`, measure, isMet: (figure) => figure <= most };
}

export function speedUpOver(other: string, least: number): Target {
  const measure = (results: Results): number => results[other].seconds / results.wasm.seconds;
  return { words: `times as fast as ${other}, at least ${least}`, measure, isMet: (figure) => figure >= least };
}

export const timesThatOf = (name: string, other: string, most: number): Target =>
  atMost(`times as long for ${name} as for ${other}`, most, (r) => r[name].seconds / r[other].seconds);
export const shareOfNative = (most: number): Target =>
  atMost("share of native's time", most, (r) => r.wasm.seconds / r.native.seconds);
export const peak = (name: string, most: number): Target => atMost(`MiB for ${name}`, most, (r) => r[name].peakMiB);
export const overNode = atMost("times as long as node -e 0", 1.6, (r) => r.wasm.seconds / r.node.seconds);
export const scaling = atMost("times the time of a tenth of it", 12, (r) => r.wasm.seconds / r.tenth.seconds);

export function engines(problem: string, flags = ""): Record<string, string> {
  return { wasm: `${CLI} ${problem} $IN ${flags} --engine wasm`, ts: `${CLI} ${problem} $IN ${flags} --engine ts` };
}
