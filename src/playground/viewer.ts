import { select } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent } from "d3-zoom";
import type { SvgOptions } from "../index.js";
import type { Stretch } from "../drawing/stretch.js";
import { make, parseSvg } from "./dom.js";

export type Drawer = (options: SvgOptions) => Promise<string | undefined> | string;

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

function stretchOf(plot: Element): Stretch {
  return [Number(plot.getAttribute("data-from")), Number(plot.getAttribute("data-to"))];
}

/** A drawing that can be panned and zoomed. Each new stretch is drawn afresh, so labels and detail follow it. */
export class Viewer {
  /** The drawing on show. */
  svg: string | undefined;
  private drawer: Drawer | undefined;
  /** The stretch that the user has asked for. The drawing may lag behind it. */
  private wanted: Stretch | undefined;
  private whole: Stretch = [0, 1];
  private isDrawing = false;
  private drawnWidth = 0;
  private readonly cursor = make("div", "cursor");

  constructor(
    private readonly frame: HTMLElement,
    private readonly onStretch?: (stretch: Stretch) => void,
  ) {
    let base: Stretch = this.whole;
    const gestures = zoom<HTMLElement, unknown>()
      .filter(
        (event: MouseEvent & TouchEvent) =>
          !event.button && this.shareAt(".plot", event.touches?.[0] ?? event) !== undefined,
      )
      .on("start", () => (base = this.stretch))
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
        const plot = sourceEvent ? frame.querySelector(".plot")?.getBoundingClientRect() : undefined;
        if (!plot) return;
        const left = plot.left - frame.getBoundingClientRect().left;
        const timeAt = (x: number): number =>
          base[0] + ((transform.invertX(x) - left) / plot.width) * (base[1] - base[0]);
        this.goTo(timeAt(left), timeAt(left + plot.width));
      })
      // Each gesture starts from the stretch that the last one left.
      .on("end", ({ sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
        if (sourceEvent) gestures.transform(select(frame), zoomIdentity);
      });
    select(frame).call(gestures).on("dblclick.zoom", null);

    frame.onpointerdown = frame.onpointermove = (event) => {
      const share = event.buttons === 1 ? this.shareAt(".overview", event) : undefined;
      if (share === undefined) return;
      const [from, to] = stretchOf(frame.querySelector(".overview") as Element);
      this.centre(from + share * (to - from), this.stretch[1] - this.stretch[0]);
    };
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

  /** Forgets the stretch, for another plan. */
  rewind(): void {
    this.wanted = this.drawer = undefined;
  }

  show(svg: string | undefined, drawer?: Drawer): void {
    this.drawer = drawer;
    this.svg = svg;
    this.drawnWidth = this.options.width ?? 0;
    this.frame.hidden = !svg;
    this.frame.replaceChildren(...(svg ? [parseSvg(svg), this.cursor] : []));
    const plot = this.frame.querySelector(".plot");
    if (!plot) return;
    this.whole = stretchOf(this.frame.querySelector(".overview") ?? plot);
    this.onStretch?.(stretchOf(plot));
  }

  /** Does what a key does, and returns whether it does anything. */
  move(key: string): boolean {
    const move = MOVES[key];
    if (!move) return false;
    const [from, to] = this.stretch;
    this.centre((from + to) / 2 + move[0] * (to - from), move[1] * (to - from));
    return true;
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

  private get stretch(): Stretch {
    const plot = this.frame.querySelector(".plot");
    return this.wanted ?? (plot ? stretchOf(plot) : this.whole);
  }

  /** How far along a plot a point is, if it is in one. */
  private shareAt(selector: string, { clientX, clientY }: MouseEvent | Touch): number | undefined {
    for (const plot of Array.from(this.frame.querySelectorAll(selector))) {
      const { left, top, width, height } = plot.getBoundingClientRect();
      const [across, down] = [(clientX - left) / width, (clientY - top) / height];
      if (across >= 0 && across <= 1 && down >= 0 && down <= 1) return across;
    }
    return undefined;
  }

  private centre(time: number, length: number): void {
    const [first, last] = this.whole;
    const half = Math.min(length, last - first) / 2;
    const middle = Math.max(first, Math.min(time, last));
    this.goTo(middle - half, middle + half);
  }

  private goTo(from: number, to: number): void {
    const [first, last] = this.whole;
    const length = Math.min(Math.max(to - from, SHORTEST_STRETCH), last - first);
    const start = Math.max(first, Math.min(from, last - length));
    this.wanted = [start, Math.min(start + length, Number.MAX_SAFE_INTEGER)];
    void this.redraw();
  }

  /** One drawing at a time, and then only the newest that is wanted. */
  private async redraw(): Promise<void> {
    if (this.isDrawing) return;
    this.isDrawing = true;
    for (let drawn = ""; this.drawer && drawn !== JSON.stringify(this.options);) {
      await new Promise(requestAnimationFrame);
      const { drawer, options } = this;
      drawn = JSON.stringify(options);
      const svg = await Promise.resolve(drawer?.(options)).catch(() => undefined);
      if (svg && drawer === this.drawer) this.show(svg, drawer);
    }
    this.isDrawing = false;
  }
}
