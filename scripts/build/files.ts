import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** The files at any depth, by their paths from the folder. An editor's broken link is no file. */
export function filesIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile()).sort();
}
