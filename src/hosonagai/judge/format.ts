import type { ExactText } from "../../judge/exact-text.js";
import { JUDGE } from "../limits.js";
import type { PlainRoad } from "../model.js";

export function write({ distance, paces, wideSpots }: PlainRoad): string {
  return `${[distance, paces.length, ...paces, wideSpots.length, ...wideSpots].join("\n")}\n`;
}

export function validate(text: ExactText): void {
  const distance = text.numberLine("length of the road", JUDGE.distance);
  const carriages = text.numberLine("number of carriages", JUDGE.carriages);
  for (let carriage = 1; carriage <= carriages; carriage++) text.numberLine(`pace of carriage ${carriage}`, JUDGE.pace);

  const spotCount = text.number("number of wide spots", JUDGE.spots);
  if (spotCount >= distance)
    throw text.refuse(`is ${spotCount}, but a road of ${distance} km has room for ${distance - 1}`);
  text.endLine();
  const spots: number[] = [];
  while (spots.length < spotCount) {
    const spot = text.number(`position of wide spot ${spots.length + 1}`, [1, distance - 1], ", short of the goal");
    if (spots.includes(spot))
      throw text.refuse(`is ${spot}, but wide spot ${spots.indexOf(spot) + 1} is already there`);
    spots.push(spot);
    text.endLine();
  }
}
