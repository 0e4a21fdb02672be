import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { mayUseZlib } from "../../src/cli/resources.js";
import { CLI, generated, makespan, ROOT, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();

test.each([
  ["310", "pids.max", "max", false],
  ["900", "pids.max", "50", false],
  ["900", "pids/pids.max", "50", false],
  ["900", "pids.max", "500", true],
  ["unlimited", "pids.max", "max", true],
])("with %s processes for the user, and %s at %s, zlib may be used: %s", (user, file, most, expected) => {
  const files = {
    "/proc/self/limits": `Max processes             ${user}                 9000                processes\n`,
    "/proc/loadavg": "0.10 0.20 0.30 2/300 4567\n",
    [`/sys/fs/cgroup/${file}`]: `${most}\n`,
    [`/sys/fs/cgroup/${file.replace("max", "current")}`]: "40\n",
  };
  expect(mayUseZlib((path) => files[path] ?? "")).toBe(expected);
});

// The limit does not bind root, so root runs as a user who has no other process, and keeps only the right to read.
const STRANGER = "--reuid 54321 --regid 54321 --clear-groups --inh-caps +dac_override --ambient-caps +dac_override";
const limited = (...command) =>
  spawnSync("setpriv", [...STRANGER.split(" "), "prlimit", "--nproc=8", ...command], { encoding: "utf8" });

test.runIf(limited(process.execPath, "-e", "").status === 0)("gzip is read under a tight limit on processes", () => {
  const text = generated("shopping", { customers: 100_000 });
  const file = saved(folder, "store.gz", gzipSync(text));
  expect(limited(process.execPath, CLI, "shopping", file)).toMatchObject(makespan(["shopping"], text));
});

// JSON.parse would need several times this heap for either.
test.each([
  [1, "nested past the limit of 512", "[".repeat(6e6)],
  [3, "past the limit of 20,000,000", `[${"{},".repeat(1e7)}{}]`],
])("a hostile plan is refused in a small heap, with status %i", (expected, words, plan) => {
  const { status, stderr } = makespan(["check", "shopping", `${ROOT}/examples/shopping-sample.txt`, "-"], plan, {
    nodeFlags: ["--max-old-space-size=128"],
  });
  expect([status, stderr]).toEqual([expected, expect.stringContaining(words)]);
});
