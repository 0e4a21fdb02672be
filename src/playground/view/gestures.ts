import { select } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent } from "d3-zoom";
import type { Stretch } from "../../drawing/stretch.js";
import { stretchOf } from "./preview.js";

const SLOP_PIXELS = 6;

/** What gestures move. */
export interface Movable {
  readonly stretch: Stretch;
  readonly canPan: boolean;
  readonly canZoom: boolean;
  goTo(stretch: Stretch): void;
}

/** How far along a plot a point is, if it is in one. */
function shareAt(frame: Element, selector: string, { clientX, clientY }: MouseEvent | Touch): number | undefined {
  for (const plot of Array.from(frame.querySelectorAll(selector))) {
    const { left, top, width, height } = plot.getBoundingClientRect();
    const [across, down] = [(clientX - left) / width, (clientY - top) / height];
    if (across >= 0 && across <= 1 && down >= 0 && down <= 1) return across;
  }
  return undefined;
}

/** A plain wheel is for the page. A pinch on a touchpad comes as a wheel with Ctrl. */
function isMeant(event: MouseEvent & Partial<TouchEvent>, view: Movable): boolean {
  if (event.type === "wheel") return view.canZoom && (event.ctrlKey || event.metaKey);
  return (event.touches?.length ?? 1) > 1 ? view.canZoom : view.canPan && !event.button;
}

/** One finger that sets off up or down is scrolling the page, so its moves are kept from the listeners added later. */
function leaveScrollingAlone(frame: HTMLElement): void {
  let first: Touch | undefined;
  let isScrolling: boolean | undefined;
  const onStart = ({ touches }: TouchEvent): void => {
    [first, isScrolling] = [touches[0], touches.length > 1 ? false : undefined];
  };
  const onMove = (event: TouchEvent): void => {
    const { clientX, clientY } = event.touches[0];
    const [across, down] = [clientX - (first?.clientX ?? 0), clientY - (first?.clientY ?? 0)].map(Math.abs);
    if (across + down > SLOP_PIXELS) isScrolling ??= down > across;
    if (isScrolling !== false) event.stopImmediatePropagation();
  };
  frame.addEventListener("touchstart", onStart, { passive: true });
  frame.addEventListener("touchmove", onMove, { passive: true });
}

/** Lets a mouse or fingers drag and zoom the plot in a frame, and jump about in its overview. */
export function wireGestures(frame: HTMLElement, view: Movable): void {
  leaveScrollingAlone(frame);
  let base = view.stretch;
  const gestures = zoom<HTMLElement, unknown>()
    .filter(
      (event: MouseEvent & Partial<TouchEvent>) =>
        isMeant(event, view) && shareAt(frame, ".plot", event.touches?.[0] ?? event) !== undefined,
    )
    // A touchpad's steps are small, but a notch of a mouse's wheel would zoom fourfold.
    .wheelDelta(({ deltaY, deltaMode }: WheelEvent) => Math.max(-0.5, Math.min(-deltaY * (deltaMode ? 1 : 0.02), 0.5)))
    .on("start", () => (base = view.stretch))
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      const plot = sourceEvent ? frame.querySelector(".plot")?.getBoundingClientRect() : undefined;
      if (!plot) return;
      const left = plot.left - frame.getBoundingClientRect().left;
      const timeAt = (x: number): number =>
        base[0] + ((transform.invertX(x) - left) / plot.width) * (base[1] - base[0]);
      view.goTo([timeAt(left), timeAt(left + plot.width)]);
    })
    // Each gesture starts from the stretch that the last one left.
    .on("end", ({ sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent) gestures.transform(select(frame), zoomIdentity);
    });
  select(frame).call(gestures).on("dblclick.zoom", null);

  const jump = (event: MouseEvent): void => {
    const share = shareAt(frame, ".overview", event);
    if (share === undefined) return;
    const [from, to] = stretchOf(frame.querySelector(".overview") as Element);
    const [time, half] = [from + share * (to - from), (view.stretch[1] - view.stretch[0]) / 2];
    view.goTo([time - half, time + half]);
  };
  // A finger that has only just come down may be about to scroll.
  frame.onpointerdown = frame.onpointermove = (event) => {
    if (event.buttons === 1 && event.pointerType === "mouse") jump(event);
  };
  frame.onpointerup = (event) => {
    if (event.pointerType !== "mouse") jump(event);
  };
}
