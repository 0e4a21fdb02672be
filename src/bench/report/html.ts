import { escape } from "../../drawing/svg.js";
import { TITLE, type Block, type Table } from "./blocks.js";

// It takes its colours from the text and from --paper. A table that can scroll further has a shadow at that edge.
const REPORT_STYLE = `
.report { min-width: 0; line-height: 1.5; overflow-wrap: anywhere; --rule: color-mix(in srgb, currentColor 18%, transparent) }
.report h2 { margin: 1.8em 0 .4em; font-size: 1.25em }
.report p { max-width: 46em; margin: .6em 0 }
.report .warning { padding: .4em .8em; border-left: 4px solid #e69f00; background: #e69f001f }
.report dl { display: grid; grid-template-columns: max-content 1fr; gap: .15em 1em; font-size: .9em }
.report dt { font-weight: 600 }
.report dd { margin: 0 }
.report .figures { display: flex; flex-wrap: wrap; align-items: start; gap: 12px; margin: 1em 0 }
.report svg { flex: 1 1 340px; min-width: 0; max-width: 480px; height: auto; border: 1px solid var(--rule); border-radius: 8px }
.report h3 { margin: 1.4em 0 .2em; font-size: .95em }
.report .table { overflow-x: auto; background:
  linear-gradient(to left, var(--paper) 50%, transparent) right / 48px 100% no-repeat local,
  linear-gradient(to left, #8886, transparent) right / 16px 100% no-repeat }
.report table { width: 100%; border-collapse: collapse; font-size: .9em; font-variant-numeric: tabular-nums; overflow-wrap: normal }
.report th, .report td { padding: .25em .6em; border-bottom: 1px solid var(--rule); text-align: right }
.report .interval { white-space: nowrap }
.report .words { text-align: left }
.report tr > :first-child { padding-left: 0 }
@media (max-width: 480px) { .report table { font-size: .78em } .report th, .report td { padding: .25em .25em } }`;

const PAGE_STYLE = `
body { max-width: 972px; margin: 0 auto; padding: 8px 16px 32px; font: 16px system-ui, sans-serif; color: #1b212b; background: var(--paper); --paper: #fff }
h1 { font-size: 1.6em; line-height: 1.25 }
@media (prefers-color-scheme: dark) { body { color: #e9edf2; --paper: #14181f } }`;

function withWholeInterval(cell: string): string {
  return cell.replace(/\([\d.]+–[\d.]+\)$/, '<span class="interval">$&</span>');
}

/** A wide table scrolls by itself, and so must be able to take the keyboard's focus. */
function table({ caption, columns, rows }: Table): string {
  const row = (tag: "th" | "td", cells: readonly string[]): string => {
    const opening = (column: number): string => `<${tag}${columns[column].hasWords ? ' class="words"' : ""}>`;
    return `<tr>${cells.map((cell, column) => `${opening(column)}${withWholeInterval(escape(cell))}</${tag}>`).join("")}</tr>\n`;
  };
  const head = row(
    "th",
    columns.map(({ title }) => title),
  );
  const body = rows.map((cells) => row("td", cells)).join("");
  return `<h3>${escape(caption)}</h3>
<div class="table" tabindex="0" role="group" aria-label="${escape(caption)}"><table><thead>${head}</thead><tbody>${body}</tbody></table></div>`;
}

function markup(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `<h2>${escape(block.text)}</h2>`;
    case "paragraph":
      return `<p>${escape(block.text)}</p>`;
    case "warning":
      return `<p class="warning"><strong>Warning:</strong> ${escape(block.text)}</p>`;
    case "facts":
      return `<dl>${block.facts.map(([label, text]) => `<dt>${escape(label)}</dt><dd>${escape(text)}</dd>`).join("")}</dl>`;
    case "table":
      return table(block);
    case "figures":
      return `<div class="figures">${block.svgs.join("")}</div>`;
  }
}

/** For a page to show within itself. */
export function asHtml(blocks: readonly Block[]): string {
  return `<div class="report"><style>${REPORT_STYLE}</style>\n${blocks.map(markup).join("\n")}\n</div>`;
}

/** A whole page, with no script, that needs no other file. */
export function asPage(blocks: readonly Block[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${TITLE}</title>
<style>${PAGE_STYLE}</style>
</head>
<body><main>
<h1>${TITLE}</h1>
${asHtml(blocks)}
</main></body>
</html>
`;
}
