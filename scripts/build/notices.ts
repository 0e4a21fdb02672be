// Gathers the licences of the packages that a build has bundled, from those packages' own files.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Metafile } from "esbuild";

// The compiler's runtime is part of makespan.wasm.
const COMPILED_IN = ["assemblyscript"];
// The loader comes from the compiler's repository, and its package has no copy of their licence.
const LICENSED_WITH: Record<string, string | undefined> = { "@assemblyscript/loader": "assemblyscript" };

function bundledFiles(metafiles: readonly Metafile[]): string[] {
  const outputs = metafiles.flatMap(({ outputs }) => Object.values(outputs));
  return [...new Set(outputs.flatMap(({ inputs }) => Object.keys(inputs)))];
}

function packageOf(path: string): string | undefined {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
}

/** Copyright comments at the head of a file's sources. pako has zlib's licence nowhere else. */
function sourceHeaders(path: string): string[] {
  if (!existsSync(`${path}.map`)) return [];
  const { sourcesContent = [] } = JSON.parse(readFileSync(`${path}.map`, "utf8")) as { sourcesContent?: string[] };
  return sourcesContent.flatMap(
    (source) => /^\/\/ \(C\).*(\n\/\/.*)*/m.exec(source)?.[0].replace(/^\/\/ ?/gm, "") ?? [],
  );
}

function noticeOf(name: string, bundled: readonly string[]): string {
  const folder = `node_modules/${name}`;
  const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const heading = `${"=".repeat(78)}\n${name} ${version} (${license})`;
  if (LICENSED_WITH[name]) return `${heading}\n\nSee the licence and notice of ${LICENSED_WITH[name]}.`;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
  return [heading, ...texts, ...new Set(bundled.flatMap(sourceHeaders))].join("\n\n");
}

export function notices(metafiles: readonly Metafile[]): string {
  const files = bundledFiles(metafiles);
  const names = [...new Set([...COMPILED_IN, ...files.flatMap((path) => packageOf(path) ?? [])])].sort();
  const sections = names.map((name) =>
    noticeOf(
      name,
      files.filter((path) => packageOf(path) === name),
    ),
  );
  return `makespan includes code from these packages.\n\n${sections.join("\n\n")}\n`;
}
