import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Stretch } from "../../drawing/stretch.js";
import type { Picture } from "../state/questions.js";
import { afterKey, differs, moveTo, within } from "../state/stretch.js";
import { wireGestures, type Movable } from "./gestures.js";
import { Button, type Props } from "./parts.js";
import { Preview, stretchOf } from "./preview.js";

const BUTTONS = [
  ["ArrowLeft", "←", "Earlier"],
  ["ArrowRight", "→", "Later"],
  ["+", "+", "Zoom in"],
  ["-", "−", "Zoom out"],
  ["0", "Whole plan"],
];

const NAMES = {
  drawing: { id: "picture", zoom: "zoom", label: "The plan, drawn" },
  check: { id: "checked", zoom: "check-zoom", label: "Your plan, drawn" },
};

interface ViewerProps extends Props {
  kind: keyof typeof NAMES;
  picture?: Picture;
  /** What goes beside the buttons and above the picture, for the stretch that is drawn. */
  extras?: (drawn: Stretch) => VNode[];
  /** A line goes across the plot at this share of its stretch. */
  cursor?: number;
}

function parse({ svg, whole }: Picture = {}):
  { root: SVGSVGElement; plot: Element; whole: Stretch; preview?: Preview } | undefined {
  if (!svg) return undefined;
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg") as SVGSVGElement;
  const plot = root.querySelector(".plot") as Element;
  return { root, plot, whole: whole ?? stretchOf(root.querySelector(".overview") ?? plot) };
}

function cursorStyle({ viewBox }: SVGSVGElement, plot: Element, share: number): string {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => 100 * Number(plot.getAttribute(name)));
  const [across, down] = [viewBox.baseVal.width, viewBox.baseVal.height];
  return `left: ${(x + share * width) / across}%; top: ${y / down}%; height: ${height / down}%`;
}

/** A drawing that can be panned and zoomed. Each new stretch is drawn afresh, so labels and detail follow it. */
export function Viewer({ state, act, kind, picture, extras, cursor }: ViewerProps): VNode {
  const drawing = useMemo(() => parse(picture), [picture]);
  const [result, wanted] = [state.results[kind], state.stretches[kind]];
  const drawn = drawing ? stretchOf(drawing.plot) : ([0, 1] as const);
  const [stretch, whole] = [wanted ?? drawn, drawing?.whole ?? drawn];
  const canZoom = Boolean(drawing && result?.value);
  const isUseful = (key: string): boolean => canZoom && differs(afterKey(key, stretch, whole), stretch);
  const canPan = isUseful("ArrowLeft") || isUseful("ArrowRight");
  const isBusy = result?.status === "working" && result.value !== undefined;
  const move = (key: string): void => void (isUseful(key) && act(moveTo, kind, afterKey(key, stretch, whole)));
  const goTo = (next: Stretch): void =>
    void (canZoom && differs(within(whole, next), stretch) && act(moveTo, kind, within(whole, next)));

  const [box, frame] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const movable: Movable = Object.assign(useRef({}).current, { stretch, canPan, canZoom, goTo });
  useLayoutEffect(() => wireGestures(frame.current as HTMLElement, movable), []);
  useLayoutEffect(() => {
    const view = box.current as HTMLElement;
    frame.current?.firstElementChild?.replaceChildren(drawing?.root ?? "");
    // An answer's picture leaves its room behind, so that what is below it stays under the user's hand.
    if (drawing) view.style.minHeight = "";
    if (drawing && kind === "drawing") view.style.minHeight = `${view.offsetHeight}px`;
  }, [drawing]);
  useLayoutEffect(() => {
    if (drawing && (drawing.preview || differs(stretch, drawn)) && isBusy)
      (drawing.preview ??= new Preview(drawing.root)).moveTo(stretch);
  }, [drawing, wanted]);

  const [controls, strip] = (drawing && extras?.(drawn)) ?? [];
  const { id, zoom, label } = NAMES[kind];
  const offersMoves = drawing && (wanted || canPan || picture?.whole);
  return (
    <div class="view" ref={box}>
      <div class="row toolbar">
        {controls}
        <div id={zoom} class="row zoom" role="group" aria-label={`Move ${label.toLowerCase()}`} hidden={!offersMoves}>
          {BUTTONS.map(([key, text, name]) => (
            <Button
              text={text}
              value={key}
              aria-label={name}
              aria-disabled={!isUseful(key)}
              onClick={() => move(key)}
            />
          ))}
        </div>
      </div>
      {strip}
      <div
        id={id}
        ref={frame}
        class={canPan ? "picture movable" : "picture"}
        hidden={!drawing}
        tabIndex={0}
        role="group"
        aria-label={label}
        aria-describedby="gestures"
        aria-busy={isBusy || undefined}
        onKeyDown={(event) => {
          if (event.ctrlKey || event.metaKey || event.altKey || !isUseful(event.key)) return;
          event.preventDefault();
          move(event.key);
        }}
      >
        <div />
        {drawing && cursor !== undefined && (
          <div class="cursor" style={cursorStyle(drawing.root, drawing.plot, cursor)} />
        )}
        <div class="status">{isBusy ? "Drawing…" : result?.refusal && `Not drawn: ${result.refusal.message}`}</div>
      </div>
      {kind === "drawing" && (
        <p id="gestures" class="soft" hidden={!offersMoves}>
          Drag or pinch the plot, or press the strip below it.{" "}
          <span id="keys">Ctrl and the wheel zoom. Keys: ← → + − 0, Home and End.</span>
        </p>
      )}
    </div>
  );
}
