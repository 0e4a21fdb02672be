import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect } from "vitest";
import { ROOT, scratchFolder } from "../helpers.js";

/** A user's project, with the files of consumer/ and the packed package. Set MAKESPAN_FROM to install from a git URL or the like. */
export function consumerProject() {
  const project = scratchFolder();
  const run = (command, ...args) => execFileSync(command, args, { cwd: project, encoding: "utf8" });
  const tarball = () => readdirSync(project).find((name) => name.endsWith(".tgz"));
  const installed = join(project, "node_modules/makespan");
  beforeAll(() => {
    cpSync(join(ROOT, "tests/package/consumer"), project, { recursive: true });
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    if (!process.env.MAKESPAN_FROM) run("npm", "pack", "--silent", ROOT);
    run("npm", "install", "--silent", "--no-audit", process.env.MAKESPAN_FROM ?? `./${tarball()}`);
  });
  function expectInManual(name) {
    expect(readFileSync(join(installed, "docs/browsers.md"), "utf8")).toContain(
      readFileSync(join(project, name), "utf8"),
    );
  }
  return { project, installed, run, tarball, expectInManual };
}
