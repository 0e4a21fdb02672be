import type { SvgOptions } from "../drawing/stretch.js";

/** The options that add a plan to a solution. */
export interface PlanOptions {
  /** Adds the plan as data: `checkouts` or `departures`. */
  explain?: boolean;
  /** Adds `text`, the plan in words. */
  text?: boolean;
  /** Adds `svg`, a drawing of the plan. */
  svg?: boolean | SvgOptions;
  /** What messages and drawings call the input, such as its file name. */
  name?: string;
}

export function wantsPlan({ explain, text, svg }: PlanOptions): boolean {
  return Boolean(explain || text || svg);
}
