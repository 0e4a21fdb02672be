import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Each is an npm package that has the runtime's own binary. */
export const RUNTIMES = [
  ...["20.11.1", "20.20.1", "22", "24"].map((version) => ({ name: "node", version, args: [] })),
  { name: "bun", version: "1", args: [] },
  { name: "deno", version: "2", args: ["run", "-A"] },
];

/** Installs a runtime into the temporary folder, unless an earlier run has, and returns its command. */
export function installRuntime({ name, version }) {
  const folder = join(tmpdir(), `makespan-runtimes-${process.getuid?.() ?? ""}`, `${name}-${version}`);
  const done = join(folder, "installed");
  if (!existsSync(done)) {
    mkdirSync(folder, { recursive: true });
    // Their install scripts put the binary in its place.
    writeFileSync(join(folder, "package.json"), JSON.stringify({ allowScripts: { [name]: true } }));
    // The settings of the npm that runs these tests would point the install at this project.
    const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_config_.*prefix$/i.test(key)));
    execFileSync("npm", ["install", "--silent", "--no-audit", `${name}@${version}`], { cwd: folder, env });
    writeFileSync(done, "");
  }
  return join(folder, "node_modules/.bin", name);
}
