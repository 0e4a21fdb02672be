import { carriageColour } from "../hosonagai/draw.js";
import type { Overtake } from "../hosonagai/model.js";
import { overtakes } from "../hosonagai/overtakes.js";
import { box, element, paint, text } from "../support/svg.js";
import { grouped } from "../support/text.js";
import { byId, parseSvg } from "./dom.js";
import type { Playback } from "./protocol.js";

const HEIGHT = 92;
const MIDDLE = 38;
const MARGIN = 26;
const RADIUS = 10;
const SWERVE_PIXELS = 36;
const PLAY_SECONDS = 10;

/** Plays a timetable: carriages drive along the road, and pull apart where one overtakes another. */
export class RoadPlayer {
  private readonly clock = byId<HTMLInputElement>("clock");
  private scene: { road: Playback; width: number; end: number; meetings: Overtake[]; markers: Element[] } | undefined;
  private frame: number | undefined;
  private resumeAt = 0;

  constructor() {
    byId("play").onclick = () => (this.frame === undefined ? this.play() : this.pause());
    this.clock.oninput = () => {
      this.pause();
      this.seek(this.clock.valueAsNumber / Number(this.clock.max));
    };
  }

  show(road: Playback | undefined, width: number): void {
    this.pause();
    byId("player").hidden = !road;
    if (!road) return;
    const { distance, paces, departures } = road;
    const end = Math.max(...departures.map((departure, carriage) => departure + paces[carriage] * distance));
    const meetings = [...overtakes(road, departures)];
    const svg = parseSvg(drawRoad(road, width));
    byId("road").replaceChildren(svg);
    this.scene = { road, width, end, meetings, markers: Array.from(svg.querySelectorAll("g")) };
    // It opens on an overtake, which says more than an empty road.
    this.seek((meetings.at(0)?.time ?? end / 2) / end);
    this.resumeAt = 0;
  }

  private play(): void {
    const from = this.resumeAt;
    const began = performance.now();
    const tick = (): void => {
      const share = Math.min(from + (performance.now() - began) / (1000 * PLAY_SECONDS), 1);
      this.seek(share);
      if (share < 1) this.frame = requestAnimationFrame(tick);
      else this.pause();
    };
    byId("play").textContent = "Pause";
    tick();
  }

  private pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    byId("play").textContent = "Play";
  }

  private seek(share: number): void {
    if (!this.scene) return;
    const { road, width, end, meetings, markers } = this.scene;
    const time = share * end;
    const kilometre = (carriage: number): number => (time - road.departures[carriage]) / road.paces[carriage];
    const x = (carriage: number): number => xAt(road, width, kilometre(carriage));
    const swerves = markers.map(() => 0);
    for (const { passer, passed } of meetings) {
      const swerve = Math.min(1, 2 * Math.max(0, 1 - Math.abs(x(passer) - x(passed)) / SWERVE_PIXELS));
      swerves[passer] -= swerve;
      swerves[passed] += swerve;
    }
    for (const [carriage, marker] of markers.entries()) {
      const y = MIDDLE + (RADIUS + 1) * Math.max(-1, Math.min(1, swerves[carriage]));
      const isOnRoad = kilometre(carriage) >= 0 && kilometre(carriage) <= road.distance;
      marker.setAttribute("transform", `translate(${x(carriage).toFixed(1)} ${y.toFixed(1)})`);
      marker.setAttribute("visibility", isOnRoad ? "visible" : "hidden");
    }
    this.resumeAt = share < 1 ? share : 0;
    this.clock.value = String(Math.round(share * Number(this.clock.max)));
    this.clock.ariaValueText = byId("minute").textContent = `minute ${grouped(Math.round(time))}`;
  }
}

function xAt({ distance }: Playback, width: number, kilometre: number): number {
  return MARGIN + (kilometre / distance) * (width - 2 * MARGIN);
}

function drawRoad(road: Playback, width: number): string {
  const label = (x: number, words: string): string => text(x, HEIGHT - 12, words, { "text-anchor": "middle" });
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
  if (road.carriageCount > road.departures.length)
    parts.push(text(MARGIN - 14, 9, `The first ${road.departures.length} carriages`));
  for (const carriage of road.departures.keys()) {
    const disc = element("circle", {
      r: RADIUS - 1,
      ...paint("paper"),
      stroke: carriageColour(carriage),
      "stroke-width": 3,
    });
    parts.push(
      element(
        "g",
        {},
        disc + text(0, 4, String(carriage + 1), { "text-anchor": "middle", "font-weight": 700, ...paint("ink") }),
      ),
    );
  }
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    class: "makespan",
    viewBox: `0 0 ${width} ${HEIGHT}`,
    "font-size": 11,
  };
  const description = `The road, with carriages 1 to ${road.departures.length}`;
  return element("svg", { ...root, role: "img", "aria-label": description }, parts.join(""));
}
