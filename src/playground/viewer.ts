import type { Stretch } from "../drawing/stretch.js";
import type { SvgOptions } from "../index.js";
import { messageOf } from "../support/errors.js";
import { make, parseSvg } from "./dom.js";
import { wireGestures, type Movable } from "./gestures.js";
import { Preview, stretchOf } from "./preview.js";
import { Dropped } from "./worker-client.js";

export interface Picture {
  svg?: string;
  words?: string;
}

export type Drawer = (options: SvgOptions) => Promise<Picture> | Picture;

interface Listeners {
  /** A drawing of this stretch is on show. */
  onDrawn?(stretch: Stretch): void;
  /** The stretch that is wanted has changed. */
  onMoved?(): void;
}

const SHORTEST_STRETCH = 2;
const REDRAW_AFTER_MS = 150;

/** For each key: how far to move, in stretches, and by how much to widen. */
const MOVES: Record<string, [shift: number, scale: number] | undefined> = {
  ArrowLeft: [-0.25, 1],
  ArrowRight: [0.25, 1],
  PageUp: [-1, 1],
  PageDown: [1, 1],
  Home: [-1e18, 1],
  End: [1e18, 1],
  "+": [0, 0.5],
  "=": [0, 0.5],
  "-": [0, 2],
  "0": [0, 1e18],
};

function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** A drawing that can be panned and zoomed. Each new stretch is drawn afresh, so labels and detail follow it. */
export class Viewer implements Movable {
  /** What is on show. */
  picture: Picture = {};
  private drawer: Drawer | undefined;
  /** The stretch that the user has asked for. The drawing may lag behind it. */
  private wanted: Stretch | undefined;
  private drawn: Stretch = [0, 1];
  private whole: Stretch = [0, 1];
  private preview: Preview | undefined;
  /** Counts what has been asked for, so that only the newest drawing is shown. */
  private turn = 0;
  private drawnWidth = 0;
  private readonly cursor = make("div", "cursor");
  private readonly status = make("div", "status");

  constructor(
    private readonly frame: HTMLElement,
    private readonly listeners: Listeners = {},
  ) {
    this.cursor.hidden = true;
    wireGestures(frame, this);
    frame.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.move(event.key)) event.preventDefault();
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    addEventListener("resize", () => {
      clearTimeout(timer);
      if (this.options.width !== this.drawnWidth) timer = setTimeout(() => void this.redraw(), REDRAW_AFTER_MS);
    });
  }

  get options(): SvgOptions {
    const width = Math.min(Math.max(300, Math.round(this.frame.parentElement?.clientWidth ?? 0) - 2), 10_000);
    return { width, from: this.wanted?.[0], to: this.wanted?.[1] };
  }

  get stretch(): Stretch {
    return this.wanted ?? this.drawn;
  }

  get canZoom(): boolean {
    return this.drawer !== undefined && this.picture.svg !== undefined;
  }

  get canPan(): boolean {
    return this.wouldMove("ArrowLeft") || this.wouldMove("ArrowRight");
  }

  /** Whether the plan has been drawn whole from the first. */
  get fitsWhole(): boolean {
    return !this.wanted && !this.canPan;
  }

  /** Forgets the stretch, for another plan. */
  rewind(): void {
    this.wanted = this.drawer = undefined;
    this.settle();
  }

  show(picture: Picture = {}, drawer?: Drawer): void {
    const { frame } = this;
    [this.picture, this.drawer, this.preview] = [picture, drawer, undefined];
    this.settle();
    this.drawnWidth = this.options.width ?? 0;
    frame.hidden = !picture.svg;
    frame.replaceChildren(...(picture.svg ? [parseSvg(picture.svg), this.cursor, this.status] : []));
    const plot = frame.querySelector(".plot");
    if (plot) [this.drawn, this.whole] = [stretchOf(plot), stretchOf(frame.querySelector(".overview") ?? plot)];
    this.tellMoved();
    if (plot) this.listeners.onDrawn?.(this.drawn);
  }

  /** A drawer that works elsewhere gives up its last drawing when it is asked for the next. */
  async redraw(): Promise<void> {
    const { drawer } = this;
    if (!drawer) return;
    const turn = ++this.turn;
    this.frame.setAttribute("aria-busy", "true");
    this.status.textContent = "Drawing…";
    await afterPaint();
    try {
      const picture = turn === this.turn ? await drawer(this.options) : undefined;
      if (turn === this.turn) this.show(picture, drawer);
    } catch (error) {
      if (turn === this.turn) this.settle(error instanceof Dropped ? "" : `Not drawn: ${messageOf(error)}`);
    }
  }

  /** Whether a key would change the stretch. */
  wouldMove(key: string): boolean {
    return this.isNew(this.after(key));
  }

  /** Does what a key does, and returns whether it does anything. */
  move(key: string): boolean {
    return this.want(this.after(key));
  }

  centre(time: number, length: number): void {
    this.want(this.around(time, length));
  }

  goTo(from: number, to: number): void {
    this.want(this.withinPlan(from, to));
  }

  /** Puts a line across the plot at this share of its stretch. */
  showCursor(share: number | undefined): void {
    const plot = this.frame.querySelector(".plot")?.getBoundingClientRect();
    this.cursor.hidden = !plot || share === undefined;
    if (!plot || share === undefined) return;
    const { left, top } = this.frame.getBoundingClientRect();
    Object.assign(this.cursor.style, {
      left: `${plot.left - left + share * plot.width}px`,
      top: `${plot.top - top}px`,
      height: `${plot.height}px`,
    });
  }

  private after(key: string): Stretch {
    const [from, to] = this.stretch;
    const move = MOVES[key];
    return move ? this.around((from + to) / 2 + move[0] * (to - from), move[1] * (to - from)) : this.stretch;
  }

  private around(time: number, length: number): Stretch {
    const [first, last] = this.whole;
    const half = Math.min(length, last - first) / 2;
    const middle = Math.max(first, Math.min(time, last));
    return this.withinPlan(middle - half, middle + half);
  }

  private withinPlan(from: number, to: number): Stretch {
    const [first, last] = this.whole;
    const length = Math.min(Math.max(to - from, SHORTEST_STRETCH), last - first);
    const start = Math.max(first, Math.min(from, last - length));
    return [start, Math.min(start + length, Number.MAX_SAFE_INTEGER)];
  }

  /** Rounding moves a stretch by a hair even where it cannot go on. */
  private isNew([from, to]: Stretch): boolean {
    const [start, end] = this.stretch;
    return this.canZoom && Math.abs(from - start) + Math.abs(to - end) > (end - start) / 10_000;
  }

  private want(stretch: Stretch): boolean {
    if (!this.isNew(stretch)) return false;
    this.wanted = stretch;
    (this.preview ??= new Preview(this.frame.firstElementChild as Element)).moveTo(stretch);
    this.tellMoved();
    void this.redraw();
    return true;
  }

  private tellMoved(): void {
    this.frame.classList.toggle("movable", this.canPan);
    this.listeners.onMoved?.();
  }

  /** No drawing that is under way is wanted any more. */
  private settle(words = ""): void {
    this.turn++;
    this.frame.removeAttribute("aria-busy");
    this.status.textContent = words;
  }
}
