import type { Stretch } from "../drawing/stretch.js";
import { excerptWords } from "../plan/excerpt.js";
import { explain } from "./explain.js";
import type { Timetable } from "./model.js";

const MOST_LISTED = 100;

/** The timetable in words, for the carriages that are on the road in a stretch. */
export function wordsFor(timetable: Timetable, [from, to]: Stretch): string {
  const { road, departures } = timetable;
  const listed: number[] = [];
  let [count, last] = [0, 0];
  for (let carriage = 0; departures[carriage] <= to; carriage++) {
    if (departures[carriage] + road.paces[carriage] * road.distance < from) continue;
    if (count++ < MOST_LISTED) listed.push(carriage);
    last = carriage;
  }
  const view = { first: listed[0], last, count, listed: listed.length };
  return excerptWords(explain(timetable, listed), "carriage", departures.length, view);
}
