import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "../browser/drivers.js";

const MICROMAMBA = findProgram("micromamba");

if (!MICROMAMBA) {
  if (process.env.CI) throw new Error("No micromamba on PATH, and CI must try the other versions of Node.");
  process.stderr.write(
    "\nSKIPPING the other versions of Node: they come from conda-forge, and micromamba is not on PATH.\n",
  );
}

const fromCondaForge = {
  command: "bin/node",
  install(folder, { version }) {
    const channel = ["--override-channels", "--channel", "conda-forge"];
    execFileSync(MICROMAMBA, ["create", "--yes", "--quiet", "--prefix", folder, ...channel, `nodejs=${version}`]);
  },
};

/** The settings of the npm that runs these tests would point another at this project. */
export const withoutNpmPrefix = () =>
  Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_config_.*prefix$/i.test(key)));

/** For a runtime whose own makers publish it on npm. */
const fromNpm = (name) => ({
  command: `node_modules/.bin/${name}`,
  install(folder, { version }) {
    mkdirSync(folder, { recursive: true });
    // Its install script puts the binary in its place.
    writeFileSync(join(folder, "package.json"), JSON.stringify({ allowScripts: { [name]: true } }));
    execFileSync("npm", ["install", "--silent", "--no-audit", `${name}@${version}`], {
      cwd: folder,
      env: withoutNpmPrefix(),
    });
  },
});

const NODE_VERSIONS = MICROMAMBA ? ["20.12.2", "20.20.1", "22", "24"] : [];

export const RUNTIMES = [
  ...NODE_VERSIONS.map((version) => ({ name: "node", version, args: [], ...fromCondaForge })),
  { name: "bun", version: "1", args: [], ...fromNpm("bun") },
  { name: "deno", version: "2", args: ["run", "-A"], ...fromNpm("deno") },
];

/** Node 20 and 22 come with npm 10, and Node 24 with npm 11. */
export const NPMS = ["10", "11"].map((version) => ({
  name: "npm",
  version,
  ...fromNpm("npm"),
  command: "node_modules/.bin/npx",
}));

export const WORKERD = { name: "workerd", version: "1", ...fromNpm("workerd") };

/** Installs a runtime into the temporary folder, unless an earlier run has, and returns its command. */
export function installRuntime(runtime) {
  const folder = join(tmpdir(), `makespan-runtimes-${process.getuid?.() ?? ""}`, `${runtime.name}-${runtime.version}`);
  const done = join(folder, "installed");
  const command = join(folder, runtime.command);
  if (!existsSync(done) || !existsSync(command)) {
    rmSync(folder, { recursive: true, force: true });
    runtime.install(folder, runtime);
    writeFileSync(done, "");
  }
  return command;
}
