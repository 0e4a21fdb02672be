import { grouped } from "../../support/text.js";
import { numbered } from "../../plan/captions.js";

/** One stretch of a plan, drawn and in words. */
export interface Excerpt {
  svg: string;
  words: string;
}

/** Which of a plan's payments or carriages are in view, counted from 0, and how many of those the words list. */
export interface InView {
  first: number;
  last: number;
  count: number;
  listed: number;
}

/** Puts a plan's lines together, under a line that says which part they cover unless that is all of it. */
export function excerptWords(lines: Iterable<string>, noun: string, total: number, view: InView): string {
  const { first, last, count, listed } = view;
  const cut = listed < count ? ` The first ${listed} are listed; zoom in for the others.` : "";
  const heading =
    count === 0
      ? `No ${noun} is in view.`
      : `In view: ${numbered(noun, first, last, count)}, out of ${grouped(total)}.${cut}`;
  return [...(listed === total ? [] : [heading, ""]), ...lines].join("\n");
}
