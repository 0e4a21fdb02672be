import { wholeOption } from "./options.js";
import { box, DARK_STYLE, element, escape, line, paint, text, tooltip } from "./svg.js";
import { grouped, printable, shorten } from "./text.js";

export const CHARACTER_WIDTH = 6.8;
const MARGIN = 16;
const LINE_HEIGHT = 17;
const SWATCH_WIDTH = 22;

export type Scale = (value: number) => number;

export interface LegendItem {
  label: string;
  /** Draws the mark in a swatch that starts at `x`, centred on `y`. */
  mark(x: number, y: number, width: number): string;
}

/** A page that is laid out from the top down: a title, a legend, a plot over a time axis, and notes. */
export class Chart {
  readonly width: number;
  readonly right: number;
  /** Where the next part begins. */
  y = MARGIN;
  private readonly parts: string[] = [];

  constructor(
    private readonly title: string,
    subtitle: string,
    { svg, name }: { svg?: boolean | { width?: number }; name?: string },
  ) {
    this.width = wholeOption("the SVG's width", (typeof svg === "object" ? svg.width : undefined) ?? 900, 300, 10_000);
    this.right = this.width - MARGIN - 8;
    this.paragraph(title, 1.45, { ...paint("ink"), "font-size": 16, "font-weight": 600 });
    this.paragraph(name === undefined ? subtitle : `${printable(shorten(name, 40))}: ${subtitle}`);
  }

  add(...parts: string[]): void {
    this.parts.push(...parts);
  }

  paragraph(words: string, scale = 1, attributes: Record<string, string | number> = {}): void {
    const perLine = Math.floor((this.width - 2 * MARGIN) / (CHARACTER_WIDTH * scale));
    for (const row of words.match(new RegExp(`\\S.{0,${perLine - 1}}(?=\\s|$)|\\S{1,${perLine}}`, "gu")) ?? []) {
      this.y += LINE_HEIGHT * scale;
      this.add(text(MARGIN, this.y - 5 * scale, row, attributes));
    }
  }

  legend(items: readonly LegendItem[]): void {
    let x = MARGIN;
    this.y += 16;
    for (const item of items) {
      const width = SWATCH_WIDTH + 6 + item.label.length * CHARACTER_WIDTH;
      if (x + width > this.width - MARGIN) {
        x = MARGIN;
        this.y += 20;
      }
      this.add(item.mark(x, this.y, SWATCH_WIDTH), text(x + SWATCH_WIDTH + 6, this.y + 4, item.label));
      x += width + 10;
    }
    this.y += 20;
  }

  /** Draws the grid and the axis of a plot that starts at `y`, moves below them, and returns the scale. */
  timeAxis(from: number, to: number, left: number, height: number, label: string): Scale {
    const x: Scale = (time) => left + ((time - from) / (to - from)) * (this.right - left);
    const bottom = this.y + height;
    const labelWidth = grouped(Math.ceil(to)).length * CHARACTER_WIDTH;
    const step = roundStep(((to - from) * Math.max(labelWidth + 24, 56)) / (this.right - left));
    for (let index = Math.ceil(from / step); index * step <= to && Number.isSafeInteger(index * step); index++) {
      const at = x(index * step);
      this.add(line(at, this.y, at, bottom + 4, paint(undefined, "grid")));
      if (at + labelWidth / 2 < this.width)
        this.add(text(at, bottom + 18, grouped(index * step), { "text-anchor": "middle" }));
    }
    this.add(line(left, bottom, this.right, bottom, paint(undefined, "soft")));
    this.add(text((left + this.right) / 2, bottom + 36, label, { "text-anchor": "middle" }));
    this.y = bottom + 44;
    return x;
  }

  toSvg(): string {
    const { width } = this;
    const height = Math.ceil(this.y + MARGIN / 2);
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      class: "makespan",
      role: "img",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": "system-ui, sans-serif",
      "font-size": 12,
    };
    const background = box(0, 0, width, height, { rx: 8, ...paint("paper") });
    const head = [tooltip(this.title), element("style", {}, escape(DARK_STYLE)), background];
    return `${element("svg", root, ["", ...head, ...this.parts, ""].join("\n"))}\n`;
  }
}

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
function roundStep(least: number): number {
  for (let power = 1; ; power *= 10) for (const factor of [1, 2, 5]) if (factor * power >= least) return factor * power;
}
