import { carriageColour } from "../hosonagai/draw.js";
import type { Road, Timetable } from "../hosonagai/model.js";
import type { Stretch } from "../drawing/stretch.js";
import { box, element, paint, text } from "../drawing/svg.js";
import { grouped } from "../support/text.js";
import { byId, parseSvg } from "./dom.js";

const HEIGHT = 80;
const MIDDLE = 30;
const MARGIN = 26;
const RADIUS = 10;
const SWERVE_PIXELS = 36;
const PLAY_SECONDS = 10;
const MOST_MARKERS = 60;
// How far back from the last to leave a frame looks for carriages that are still on the road.
const MOST_LOOKS = 20_000;

/** Plays the stretch in view: carriages drive along the road, and pull apart where one overtakes another. */
export class RoadPlayer {
  private readonly clock = byId<HTMLInputElement>("clock");
  private timetable: Timetable | undefined;
  private stretch: Stretch = [0, 1];
  private share = 0.4;
  private hasMoved = false;
  private frame: number | undefined;
  private scenery = "";
  private width = 0;

  constructor(private readonly onSeek: (share: number | undefined) => void) {
    byId("play").onclick = () => (this.frame === undefined ? this.play() : this.pause());
    this.clock.oninput = () => {
      this.pause();
      this.hasMoved = true;
      this.seek(this.clock.valueAsNumber / Number(this.clock.max));
    };
  }

  load(timetable: Timetable | undefined): void {
    if (!timetable) this.pause();
    this.timetable = timetable;
    byId("player").hidden = byId("road").hidden = !timetable;
  }

  showStretch(stretch: Stretch, width: number): void {
    this.stretch = stretch;
    this.width = width;
    this.scenery = this.timetable ? drawRoad(this.timetable.road, width) : "";
    this.seek(this.share);
  }

  private play(): void {
    // It opens on a busy moment, which says more than an empty road, but it first plays from the start.
    const from = this.share < 1 && this.hasMoved ? this.share : 0;
    const began = performance.now();
    const tick = (): void => {
      this.seek(Math.min(from + (performance.now() - began) / (1000 * PLAY_SECONDS), 1));
      if (this.share < 1) this.frame = requestAnimationFrame(tick);
      else this.pause();
    };
    this.hasMoved = true;
    byId("play").textContent = "Pause";
    tick();
  }

  private pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    byId("play").textContent = "Play";
  }

  private seek(share: number): void {
    const { timetable, width, stretch } = this;
    this.onSeek(timetable && (this.share = share));
    if (!timetable) return;
    const time = stretch[0] + share * (stretch[1] - stretch[0]);
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      class: "makespan",
      viewBox: `0 0 ${width} ${HEIGHT}`,
      "font-size": 11,
    };
    const label = { role: "img", "aria-label": "The road, with the carriages that are on it" };
    byId("road").replaceChildren(
      parseSvg(element("svg", { ...root, ...label }, this.scenery + drawCarriages(timetable, time, width))),
    );
    this.clock.value = String(Math.round(share * Number(this.clock.max)));
    this.clock.ariaValueText = byId("minute").textContent = `minute ${grouped(Math.round(time))}`;
  }
}

function xAt({ distance }: Road, width: number, kilometre: number): number {
  return MARGIN + (kilometre / distance) * (width - 2 * MARGIN);
}

function drawCarriages({ road, departures }: Timetable, time: number, width: number): string {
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
    const y = MIDDLE + (RADIUS + 1) * Math.max(-1, Math.min(1, swerve));
    const number = String(carriage + 1);
    const half = Math.max(RADIUS - 1, 3.8 * number.length + 3);
    const body = box(-half, 1 - RADIUS, 2 * half, 2 * RADIUS - 2, {
      rx: RADIUS - 1,
      ...paint("paper"),
      stroke: carriageColour(carriage),
      "stroke-width": 3,
    });
    const label = text(0, 4, number, { "text-anchor": "middle", "font-weight": 700, ...paint("ink") });
    return element("g", { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` }, body + label);
  });
  return markers.join("");
}

function drawRoad(road: Road, width: number): string {
  const label = (x: number, words: string): string => text(x, HEIGHT - 8, words, { "text-anchor": "middle" });
  const parts = [box(MARGIN - 14, MIDDLE - 13, width - 2 * MARGIN + 28, 26, { rx: 13, ...paint("grid") })];
  let lastLabel = MARGIN;
  for (const spot of Array.from(road.wideSpots).sort((a, b) => a - b)) {
    const x = xAt(road, width, spot);
    const words = `${grouped(spot)} km`;
    parts.push(box(x - 22, MIDDLE - 25, 44, 50, { rx: 16, ...paint("grid") }));
    if (Math.min(x - lastLabel, width - MARGIN - x) < 8 * words.length) continue;
    parts.push(label((lastLabel = x), words));
  }
  parts.push(label(MARGIN, "start"), label(width - MARGIN, "goal"));
  return parts.join("");
}
