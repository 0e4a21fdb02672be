// Whether build/ is what today's sources make. It goes by contents, as git and npm do not keep the times of files.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "./files.js";

const SOURCE_FOLDERS = ["assembly", "examples", "scripts/build", "src"];
const SETTINGS = ["asconfig.json", "asconfig.stamp.js", "package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];
const RECORD = "build/.sources.json";

function hashOf(paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(`\0${path}\0`).update(existsSync(path) ? readFileSync(path) : "missing");
  return hash.digest("hex");
}

export function hashOfSources(): string {
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return hashOf([
    ...SOURCE_FOLDERS.flatMap((folder) => filesIn(folder).map((name) => join(folder, name))),
    ...SETTINGS,
    ...Object.keys(devDependencies).map((name) => `node_modules/${name}/package.json`),
  ]);
}

/** A build is out of date too if one of its own files has been changed or removed. */
export function isUpToDate(sources: string): boolean {
  try {
    const record = JSON.parse(readFileSync(RECORD, "utf8"));
    return record.sources === sources && record.outputs === hashOf(record.paths);
  } catch {
    return false;
  }
}

export function markUpToDate(sources: string, paths: readonly string[]): void {
  writeFileSync(RECORD, JSON.stringify({ sources, paths, outputs: hashOf(paths) }));
}
