import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cpuQuota, threadsLeft, usableCores } from "../../src/cli/resources.js";
import { CLI, generated, makespan, ROOT, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const reading = (cgroup, files) => (path) =>
  path === "/proc/self/cgroup" ? cgroup : (files[path.replace("/sys/fs/cgroup/", "")] ?? "");
const VERSION_1 = "5:cpuset:/other\n4:cpu,cpuacct:/docker/a\n0::/other\n";
const period = { "cpu/cpu.cfs_period_us": "100000\n" };

test.each([
  ["docker --cpus 2", 2, "0::/\n", { "cpu.max": "200000 100000\n" }],
  ["no quota", Infinity, "0::/\n", { "cpu.max": "max 100000\n" }],
  ["a tighter parent", 1.5, "0::/a/b\n", { "a/cpu.max": "75000 50000\n", "a/b/cpu.max": "400000 100000\n" }],
  ["version 1, in a container", 3, VERSION_1, { ...period, "cpu/cpu.cfs_quota_us": "300000\n" }],
  ["version 1, without a quota", Infinity, VERSION_1, { ...period, "cpu/cpu.cfs_quota_us": "-1\n" }],
  ["another system", Infinity, "", {}],
])("the CPU quota with %s is %d", (_, quota, cgroup, files) => {
  expect(cpuQuota(reading(cgroup, files))).toBe(quota);
});

test("a quota lowers the count of cores, but not below one", () => {
  const cores = (quota) => usableCores(reading("0::/\n", { "cpu.max": `${quota} 100\n` }));
  expect([cores(20), cores(150), cores(1e9)]).toEqual([1, 1, availableParallelism()]);
});

test("the threads left are the fewer of the user's and the container's", () => {
  const left = (user, group) =>
    threadsLeft(
      reading("0::/\n", {
        "/proc/self/limits": `Max processes             ${user}                 9000                processes\n`,
        "/proc/loadavg": "0.10 0.20 0.30 2/300 4567\n",
        "pids.max": `${group}\n`,
        "pids.current": "40\n",
      }),
    );
  expect([left(310, "max"), left(900, 50), left("unlimited", "max")]).toEqual([10, 10, Infinity]);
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
