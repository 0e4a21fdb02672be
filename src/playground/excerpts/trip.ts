import { excerptWords, type Excerpt } from "./excerpt.js";
import type { PlanOptions } from "../../plan/options.js";
import { drawTrip } from "../../shopping/present/draw.js";
import { explain } from "../../shopping/present/explain.js";
import type { StoreHeader } from "../../shopping/model.js";
import { MOST_PAYMENTS, type Round, type Trace } from "../../shopping/present/trace/trace.js";

export function listedRounds({ rounds }: Trace): Round[] {
  return rounds.slice(0, MOST_PAYMENTS);
}

/** Draws the stretch of an optimal trip that a trace has watched, and puts it in words. */
export function excerptOf(
  header: StoreHeader,
  trace: Trace,
  ties: ReadonlyMap<number, number>,
  options: PlanOptions,
): Excerpt {
  const checkouts = listedRounds(trace);
  const first = checkouts.at(0)?.index ?? 0;
  const lines = explain(header, { end: trace.end, first, checkouts, ties });
  const view = { first, last: first + trace.roundCount - 1, count: trace.roundCount, listed: checkouts.length };
  return { svg: drawTrip(header, trace, options), words: excerptWords(lines, "payment", header.payments, view) };
}
