// Moves a finished build into build/. A command that is running meanwhile finds each of its files, and finds it whole.
import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { filesIn } from "./files.js";

// Hidden files, and what the tests put there.
const KEPT = /^(\.|makespan\.debug\.|coverage$)/;

/** Returns the paths that it has written. */
export function install(staging: string): string[] {
  const paths = filesIn(staging).map((name) => {
    const path = join("build", name);
    // Only a rename within one file system is atomic, and the staging folder may be on another.
    const draft = join("build", `.${process.pid}-${basename(name)}`);
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(join(staging, name), draft);
    renameSync(draft, path);
    return path;
  });
  removeLeftovers("build", staging);
  return paths;
}

function removeLeftovers(folder: string, model: string): void {
  const wanted = readdirSync(model);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (KEPT.test(entry.name)) continue;
    if (!wanted.includes(entry.name)) rmSync(path, { recursive: true, force: true });
    else if (entry.isDirectory()) removeLeftovers(path, join(model, entry.name));
  }
}
