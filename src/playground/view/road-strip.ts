import { box, element, paint, text } from "../../drawing/svg.js";
import { carriageColour } from "../../hosonagai/present/draw.js";
import type { Road, Timetable } from "../../hosonagai/model.js";
import { grouped } from "../../support/text.js";

export const HEIGHT = 80;
const MIDDLE = 30;
const MARGIN = 26;
const RADIUS = 10;
const SWERVE_PIXELS = 36;
const MOST_MARKERS = 200;
// How far back from the last to leave a frame looks for carriages that are still on the road.
const MOST_LOOKS = 20_000;

interface Marker {
  carriage: number;
  x: number;
  y: number;
}

function xAt({ distance }: Road, width: number, kilometre: number): number {
  return MARGIN + (kilometre / distance) * (width - 2 * MARGIN);
}

/** Those on the road at a time. They pull apart where one overtakes another. */
export function drawCarriages({ road, departures }: Timetable, time: number, width: number): string {
  let [left, right] = [0, departures.length];
  while (left < right) {
    const middle = (left + right) >> 1;
    if (departures[middle] <= time) left = middle + 1;
    else right = middle;
  }
  const onRoad: { carriage: number; x: number; arrival: number }[] = [];
  for (
    let carriage = left - 1;
    carriage >= Math.max(0, left - MOST_LOOKS) && onRoad.length < MOST_MARKERS;
    carriage--
  ) {
    const [departure, pace] = [departures[carriage], road.paces[carriage]];
    const arrival = departure + pace * road.distance;
    if (arrival >= time) onRoad.unshift({ carriage, arrival, x: xAt(road, width, (time - departure) / pace) });
  }
  const markers = onRoad.map(({ carriage, x, arrival }) => {
    let swerve = 0;
    for (const other of onRoad) {
      const side = Math.sign(other.carriage - carriage);
      if (side * (arrival - other.arrival) > 0)
        swerve += side * 2 * Math.max(0, 1 - Math.abs(x - other.x) / SWERVE_PIXELS);
    }
    return { carriage, x, y: MIDDLE + (RADIUS + 1) * Math.max(-1, Math.min(1, swerve)) };
  });
  return drawMarkers(markers, width);
}

/** A carriage has its number where there is room for that, and is otherwise a dot. */
function drawMarkers(markers: readonly Marker[], width: number): string {
  const half = Math.max(RADIUS - 1, 3.8 * String((markers.at(-1)?.carriage ?? 0) + 1).length + 3);
  const isCrowded = markers.length * 4 * half > width;
  const numbered: Marker[] = [];
  const dots: string[] = [];
  for (const marker of markers) {
    const { carriage, x, y } = marker;
    const touches = (other: Marker): boolean =>
      Math.abs(other.x - x) < 2 * half && Math.abs(other.y - y) < 2 * RADIUS - 4;
    if (!isCrowded && !numbered.some(touches)) numbered.push(marker);
    else
      dots.push(
        element("circle", { cx: x, cy: y, r: 4.5, fill: carriageColour(carriage), ...paint(undefined, "paper") }),
      );
  }
  const badges = numbered.map(({ carriage, x, y }) => {
    const look = { rx: RADIUS - 1, ...paint("paper"), stroke: carriageColour(carriage), "stroke-width": 3 };
    const label = text(x, y + 4, String(carriage + 1), {
      "text-anchor": "middle",
      "font-weight": 700,
      ...paint("ink"),
    });
    return box(x - half, y + 1 - RADIUS, 2 * half, 2 * RADIUS - 2, look) + label;
  });
  return dots.join("") + badges.join("");
}

export function drawRoad(road: Road, width: number): string {
  const label = (x: number, words: string): string => text(x, HEIGHT - 8, words, { "text-anchor": "middle" });
  const parts = [box(MARGIN - 14, MIDDLE - 13, width - 2 * MARGIN + 28, 26, { rx: 13, ...paint("grid") })];
  const spots = Array.from(road.wideSpots).sort((a, b) => a - b);
  let lastLabel = MARGIN;
  for (const [index, spot] of spots.entries()) {
    const x = xAt(road, width, spot);
    const words = `${grouped(spot)} km`;
    // Spots that are close together are drawn narrow, or they would run into one.
    const gap = Math.min(spot - (spots[index - 1] ?? -Infinity), (spots[index + 1] ?? Infinity) - spot);
    const across = Math.max(1, Math.min(44, 0.45 * (xAt(road, width, gap) - MARGIN)));
    parts.push(box(x - across / 2, MIDDLE - 25, across, 50, { rx: Math.min(16, across / 2), ...paint("grid") }));
    if (Math.min(x - lastLabel, width - MARGIN - x) < 8 * words.length) continue;
    parts.push(label((lastLabel = x), words));
  }
  parts.push(label(MARGIN, "start"), label(width - MARGIN, "goal"));
  return parts.join("");
}
