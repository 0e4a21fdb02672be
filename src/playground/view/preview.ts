import type { Stretch } from "../../drawing/stretch.js";

// The labels of the time axis move with the plot.
const AXIS_HEIGHT = 23;

export function stretchOf(plot: Element): Stretch {
  return [Number(plot.getAttribute("data-from")), Number(plot.getAttribute("data-to"))];
}

function svgElement(tag: string, attributes: Record<string, string | number>, ...children: Node[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Lays a copy of each plot over it, and slides and stretches that, to stand in until the true drawing is ready. */
export class Preview {
  private readonly movers: ((wanted: Stretch) => void)[];

  constructor(drawing: Element) {
    const parts = Array.from(drawing.children).filter((part) => !part.matches(".plot, .overview, style, title"));
    this.movers = Array.from(drawing.querySelectorAll(".plot"), (plot) => {
      const [x, y, width, plotHeight] = ["x", "y", "width", "height"].map((name) => Number(plot.getAttribute(name)));
      const height = plotHeight + AXIS_HEIGHT;
      const place = { x, y, width, height };
      const copy = svgElement("svg", { ...place, viewBox: `${x} ${y} ${width} ${height}` });
      copy.append(...parts.map((part) => part.cloneNode(true)));
      const pane = svgElement("svg", { ...place, preserveAspectRatio: "none" }, copy);
      drawing.append(svgElement("g", { class: "preview" }, svgElement("rect", place), pane));
      const [from, to] = stretchOf(plot);
      const scale = width / (to - from);
      return ([start, end]) =>
        pane.setAttribute("viewBox", `${x + (start - from) * scale} ${y} ${(end - start) * scale} ${height}`);
    });
  }

  moveTo(wanted: Stretch): void {
    for (const move of this.movers) move(wanted);
  }
}
