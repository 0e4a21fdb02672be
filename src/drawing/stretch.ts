import { UsageError } from "../support/errors.js";
import { wholeOption } from "../support/options.js";
import { describe } from "../support/text.js";

/** The size of a drawing, and the stretch of time that it shows. With neither end given, it shows the first part of the plan. */
export interface SvgOptions {
  /** From 300 to 10,000 pixels; 900 unless given. */
  width?: number;
  /** Where the stretch begins. If only `to` is given, that is the start of the plan. */
  from?: number;
  /** Where the stretch ends. If only `from` is given, that is the end of the plan. */
  to?: number;
}

export type Stretch = readonly [from: number, to: number];

export function svgOptions(svg: boolean | SvgOptions | undefined): SvgOptions & { width: number } {
  const { width, from, to } = (typeof svg === "object" && svg) || {};
  return { width: width ?? 900, from: from ?? undefined, to: to ?? undefined };
}

export function checkSvgOptions(svg: boolean | SvgOptions | undefined): void {
  const { width, from, to } = svgOptions(svg);
  wholeOption("the SVG's width", width, 300, 10_000);
  checkStretch("the stretch to draw", from, to);
  if (to === (from ?? 0)) throw new UsageError(`the stretch to draw ends at ${to}, but must be after ${to}`);
}

export function checkStretch(name: string, from: number | undefined, to: number | undefined): void {
  for (const time of [from ?? 0, to ?? 0]) {
    if (typeof time === "number" && time >= 0 && time <= Number.MAX_SAFE_INTEGER) continue;
    throw new UsageError(`an end of ${name} is ${describe(time)}, but must be from 0 to ${Number.MAX_SAFE_INTEGER}`);
  }
  if (to !== undefined && to < (from ?? 0))
    throw new UsageError(`${name} ends at ${to}, but must be after ${from ?? 0}`);
}

/** The stretch asked for, if any, of a plan that lasts for `whole`. */
export function chosenStretch({ from, to }: SvgOptions, whole: Stretch): Stretch | undefined {
  if (from === undefined && to === undefined) return undefined;
  const start = from ?? (whole[0] < (to as number) ? whole[0] : 0);
  return [start, to ?? Math.max(whole[1], start + 1)];
}

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
export function roundStep(least: number): number {
  for (let power = 1; ; power *= 10) for (const factor of [1, 2, 5]) if (factor * power >= least) return factor * power;
}
