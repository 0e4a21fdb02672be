import { chosenStretch, svgOptions, type SvgOptions } from "../../drawing/stretch.js";
import { excerptWords } from "./excerpt.js";
import { firstStretch } from "../../hosonagai/present/draw.js";
import { explain } from "../../hosonagai/present/explain.js";
import type { Timetable } from "../../hosonagai/model.js";

const MOST_LISTED = 100;

/** The timetable in words, for the carriages that a drawing with these options shows. */
export function wordsFor(timetable: Timetable, svg: SvgOptions): string {
  const { road, departures, answer } = timetable;
  const [from, to] = chosenStretch(svg, [0, answer]) ?? firstStretch(road, [timetable], svgOptions(svg).width);
  const listed: number[] = [];
  let [count, last] = [0, 0];
  for (let carriage = 0; carriage < departures.length && departures[carriage] <= to; carriage++) {
    if (departures[carriage] + road.paces[carriage] * road.distance < from) continue;
    if (count++ < MOST_LISTED) listed.push(carriage);
    last = carriage;
  }
  const view = { first: listed[0], last, count, listed: listed.length };
  return excerptWords(explain(timetable, listed), "carriage", departures.length, view);
}
