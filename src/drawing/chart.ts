import type { Histogram } from "./histogram.js";
import { roundStep, svgOptions, type Stretch, type SvgOptions } from "./stretch.js";
import { box, COLOUR, DARK_STYLE, element, escape, line, paint, text, tooltip } from "./svg.js";
import { counted, grouped, printable, shorten } from "../support/text.js";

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

/** One row of a summary: how much of something there is when. */
export interface Band {
  label: string;
  amounts: Histogram;
  colour: string;
  /** The tallest bar in words, with its units. `span` is the time that one bar covers. */
  describe(most: number, span: number): string;
}

/** A band that counts events. `unit` is that of time. */
export function countBand(label: string, amounts: Histogram, colour: string, unit: string): Band {
  const describe = (most: number, span: number): string =>
    `${grouped(most)} per ${span > 1 ? counted(span, unit) : unit}`;
  return { label, amounts, colour, describe };
}

const HEADING = { ...paint("ink"), "font-weight": 600 };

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
    { svg, name }: { svg?: boolean | SvgOptions; name?: string },
  ) {
    this.width = svgOptions(svg).width;
    this.right = this.width - MARGIN - 8;
    this.paragraph(title, 1.45, { ...HEADING, "font-size": 16 });
    this.paragraph(name === undefined ? subtitle : `${printable(shorten(name, 40))}: ${subtitle}`);
  }

  add(...parts: string[]): void {
    this.parts.push(...parts);
  }

  paragraph(words: string, scale = 1, attributes: Record<string, string | number> = {}): void {
    for (const row of wrapped(words, (this.width - 2 * MARGIN) / scale)) {
      this.y += LINE_HEIGHT * scale;
      this.add(text(MARGIN, this.y - 5 * scale, row, attributes));
    }
  }

  heading(words: string): void {
    this.paragraph(words, 1.1, HEADING);
    this.y += 6;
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
      x += width + 14;
    }
    this.y += 20;
  }

  /** Draws the grid and the axis of a plot that starts at `y`, moves below them, and returns the scale. */
  timeAxis([from, to]: Stretch, left: number, height: number, label: string, role = "plot"): Scale {
    const x: Scale = (time) => left + ((time - from) / (to - from)) * (this.right - left);
    const bottom = this.y + height;
    const labelWidth = grouped(Math.ceil(to)).length * CHARACTER_WIDTH;
    const step = roundStep(((to - from) * Math.max(labelWidth + 24, 56)) / (this.right - left));
    for (let index = Math.ceil(from / step); index * step <= to && Number.isSafeInteger(index * step); index++) {
      const at = x(index * step);
      this.add(line(at, this.y, at, bottom + 4, paint(undefined, "grid")));
      if (at + labelWidth / 2 < this.width && at > labelWidth / 2)
        this.add(text(at, bottom + 18, grouped(index * step), { "text-anchor": "middle" }));
    }
    this.add(line(left, bottom, this.right, bottom, paint(undefined, "soft")));
    this.add(text((left + this.right) / 2, bottom + 36, label, { "text-anchor": "middle" }));
    // A page can find the plot by this, to pan and zoom it.
    this.add(
      box(left, this.y, this.right - left, height, {
        class: role,
        fill: "none",
        "data-from": `${from}`,
        "data-to": `${to}`,
      }),
    );
    this.y = bottom + 44;
    return x;
  }

  /** A plot of a stretch that holds too much to draw one by one. */
  summary(stretch: Stretch, left: number, label: string, bands: readonly Band[]): Scale {
    const top = this.y;
    const x = this.timeAxis(stretch, left, 110 * bands.length, label);
    for (const [row, band] of bands.entries()) this.band(band, x, stretch[1], top + 110 * (row + 1), 84);
    return x;
  }

  /** The whole of a plan, with the stretch on show marked. */
  overview(whole: Stretch, [from, to]: Stretch, band: Band): void {
    const top = this.y + 4;
    const x = this.timeAxis(whole, MARGIN + 8, 60, "the whole plan; the box is shown above", "overview");
    const [start, end] = [from, to].map((time) => x(Math.max(whole[0], Math.min(time, whole[1]))));
    const height = this.band(band, x, whole[1], top + 56, 34);
    const marked = { rx: 3, ...paint("ink", "ink"), "fill-opacity": 0.12, "stroke-width": 1.5 };
    this.add(box(start - 2, top + 52 - height, end - start + 4, height + 7, marked));
  }

  /** Rings the place where a plan breaks a rule. */
  fault(x: number, y: number, words: string): void {
    this.add(
      element(
        "circle",
        { cx: x, cy: y, r: 14, fill: "none", stroke: COLOUR.vermilion, "stroke-width": 3.5 },
        tooltip(words),
      ),
    );
  }

  /** Draws bars under their caption, and returns the height that is left for them. */
  private band(band: Band, x: Scale, end: number, bottom: number, room: number): number {
    const { bins, from, width } = band.amounts;
    const most = Math.max(...bins);
    const caption = `${band.label}: ${most ? `up to ${band.describe(most, width)}` : "none"}`;
    const rows = wrapped(caption, this.width - x(from));
    for (const [index, row] of rows.entries()) {
      const y = bottom - room - 9 + index * 14;
      // The grid would run through the words.
      this.add(box(x(from) - 2, y - 12, row.length * CHARACTER_WIDTH, 16, paint("paper")), text(x(from), y, row));
    }
    const height = Math.max(room - (rows.length - 1) * 14, 6);
    const steps = Array.from(bins, (amount, bin) => {
      return `V${(bottom - (height * amount) / (most || 1)).toFixed(1)}H${x(Math.min(from + (bin + 1) * width, end)).toFixed(1)}`;
    }).slice(0, Math.ceil((end - from) / width));
    this.add(element("path", { d: `M${x(from).toFixed(1)} ${bottom}${steps.join("")}V${bottom}z`, fill: band.colour }));
    return height;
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

function wrapped(words: string, pixels: number): string[] {
  const perLine = Math.floor(pixels / CHARACTER_WIDTH);
  return words.match(new RegExp(`\\S.{0,${perLine - 1}}(?=\\s|$)|\\S{1,${perLine}}`, "gu")) ?? [];
}
