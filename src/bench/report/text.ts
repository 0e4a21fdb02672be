// A report for a terminal, and as Markdown.
import { printable } from "../../support/text.js";
import { TITLE, type Block, type Table } from "./blocks.js";

const LINE = /\S.{0,99}(?=\s|$)|\S+/gu;
// What GitHub's Markdown makes markup, a mention or a link of. An underscore in a word is safe, but is not worth telling apart.
const MARKUP = /[\\`*_[\]|~$#@!]|:(?=\S)|www\./gi;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

const widthOf = (text: string): number => Array.from(text).length;

/** The titles and the rows, with each cell padded to the width of its column. */
function aligned({ columns, rows }: Table, write: (text: string) => string): string[][] {
  const lines = [columns.map(({ title }) => title), ...rows].map((cells) => cells.map(write));
  const widths = columns.map((_, column) => Math.max(3, ...lines.map((cells) => widthOf(cells[column]))));
  return lines.map((cells) =>
    cells.map((cell, column) => {
      const padding = " ".repeat(widths[column] - widthOf(cell));
      return columns[column].hasWords ? cell + padding : padding + cell;
    }),
  );
}

function joined(blocks: readonly string[][]): string {
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function plainLines(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return [block.text, "=".repeat(block.text.length)];
    case "paragraph":
      return printable(block.text).match(LINE) ?? [];
    case "warning":
      return printable(`Warning: ${block.text}`).match(LINE) ?? [];
    case "facts":
      return block.facts.map(([label, text]) => `${label}:`.padEnd(10) + printable(text));
    case "table":
      return [block.caption, ...aligned(block, printable).map((cells) => `  ${cells.join("  ")}`.trimEnd())];
    case "figures":
      return [];
  }
}

export function asText(blocks: readonly Block[]): string {
  return joined(blocks.map(plainLines));
}

function literal(text: string): string {
  return printable(text)
    .replace(MARKUP, (markup) => `${markup.slice(0, -1)}\\${markup.slice(-1)}`)
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

function markdownTable(table: Table): string[] {
  const [titles, ...rows] = aligned(table, literal);
  const rule = titles.map(
    (title, column) => "-".repeat(widthOf(title) - 1) + (table.columns[column].hasWords ? "-" : ":"),
  );
  return [`**${table.caption}**`, "", ...[titles, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`)];
}

function markdownLines(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return [`### ${literal(block.text)}`];
    case "paragraph":
      return [literal(block.text)];
    case "warning":
      return [`> **Warning:** ${literal(block.text)}`];
    case "facts":
      return block.facts.map(([label, text]) => `- **${label}:** ${literal(text)}`);
    case "table":
      return markdownTable(block);
    case "figures":
      return [];
  }
}

export function asMarkdown(blocks: readonly Block[]): string {
  return joined([[`## ${TITLE}`], ...blocks.map(markdownLines)]);
}
