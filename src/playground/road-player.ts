import type { Stretch } from "../drawing/stretch.js";
import { element } from "../drawing/svg.js";
import type { Timetable } from "../hosonagai/model.js";
import { grouped } from "../support/text.js";
import { byId, parseSvg } from "./dom.js";
import { drawCarriages, drawRoad, HEIGHT } from "./road-strip.js";

const PLAY_SECONDS = 10;

/** Plays the stretch in view, on a strip of road seen from above. */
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
    if (!timetable) byId("road").textContent = byId("minute").textContent = this.clock.ariaValueText = "";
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
