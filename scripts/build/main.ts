// Brings build/ up to date. npm runs this for `npx makespan` too, so with nothing to do it must be quick, and loads no compiler.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hashOfSources, isUpToDate, markUpToDate } from "./freshness.js";
import { install } from "./install.js";

const sources = hashOfSources();
if (!isUpToDate(sources)) {
  const { compile } = await import("./compile.js");
  const staging = mkdtempSync(join(tmpdir(), "makespan-build-"));
  try {
    await compile(staging);
    markUpToDate(sources, install(staging));
  } finally {
    rmSync(staging, { recursive: true });
  }
}
