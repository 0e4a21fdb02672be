import { printable } from "../support/text.js";

type Attributes = Record<string, string | number>;

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
export const COLOUR = {
  blue: "#0072b2",
  sky: "#56b4e9",
  orange: "#e69f00",
  green: "#009e73",
  vermilion: "#d55e00",
  purple: "#cc79a7",
} as const;

// Light colours are attributes, for viewers that ignore style sheets. Dark ones override them by class.
const THEME = {
  paper: ["#ffffff", "#14181f"],
  band: ["#f1f3f6", "#1e242e"],
  grid: ["#dde1e7", "#2f3744"],
  soft: ["#59626f", "#a3adbb"],
  ink: ["#1b212b", "#e9edf2"],
} as const;

export type Tone = keyof typeof THEME;

export const DARK_STYLE = `@media (prefers-color-scheme:dark){${Object.entries(THEME)
  .map(([tone, [, dark]]) => `.makespan .fill-${tone}{fill:${dark}}.makespan .stroke-${tone}{stroke:${dark}}`)
  .join("")}}`;

export function paint(fill: Tone | undefined, stroke?: Tone): Attributes {
  const attributes: Attributes = {
    class: [fill && `fill-${fill}`, stroke && `stroke-${stroke}`].filter(Boolean).join(" "),
  };
  if (fill) attributes.fill = THEME[fill][0];
  if (stroke) attributes.stroke = THEME[stroke][0];
  return attributes;
}

export function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `content` is markup: pass users' text through `escape`. */
export function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Math.round(value * 10) / 10 : escape(value)}"`,
  );
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

export function tooltip(words: string): string {
  return element("title", {}, escape(words));
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element("text", { x, y, ...paint("soft"), ...attributes }, escape(words));
}

export function line(x1: number, y1: number, x2: number, y2: number, attributes: Attributes, content = ""): string {
  return element("line", { x1, y1, x2, y2, ...attributes }, content);
}

export function box(x: number, y: number, width: number, height: number, attributes: Attributes, content = ""): string {
  return element("rect", { x, y, width, height, ...attributes }, content);
}

export function diamond(x: number, y: number, radius: number, content = ""): string {
  const d = `M${x.toFixed(1)} ${(y - radius).toFixed(1)}l${radius} ${radius}-${radius} ${radius}-${radius}-${radius}z`;
  return element("path", { d, ...paint("ink", "paper") }, content);
}
