import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { CLI, makespan, saved, scratchFolder } from "../helpers.js";
import { contestant } from "../programs/index.js";

const folder = scratchFolder();
const shell = (script) => ["sh", "-c", script];
const stress = (problem, options, command) => makespan(["stress", problem, ...options, "--", ...command]);

test("reports the smallest input, both answers, the plan, and a command that repeats the run", () => {
  const file = join(folder, "case one.txt");
  const { status, stdout } = stress(
    "shopping",
    ["--seed", "7", "--save", file],
    contestant("shopping", "tie-reversed"),
  );
  expect(status).toBe(1);
  expect(readFileSync(file, "utf8")).toBe("1 1 1 1 1\n2 1 1\n");
  expect(stdout).toMatch(/^Wrong answer.*\n {2}1 1 1 1 1\n {2}2 1 1\n\nExpected: 2\nGot: +1\n.*but for the tie rule/s);

  const again = spawnSync("sh", ["-c", stdout.split("\n").at(-2).replace("makespan", `node '${CLI}'`)]);
  expect(again.stdout.toString()).toBe(stdout.replace(`, saved as ${file}`, ""));
});

test("passes a right program, and saves nothing", () => {
  const file = join(folder, "none.txt");
  const { status, stdout } = stress("hosonagai", ["--runs", "6", "--json", "--save", file], contestant("hosonagai"));
  expect([status, stdout, existsSync(file)]).toEqual([0, '{"runs":6,"failure":null}\n', false]);
});

test("ignores any amount of standard error, and warns of a missing line break", () => {
  const { status, stderr } = stress("hosonagai", ["--runs", "1"], shell("yes | head -c 5000000 >&2; printf 1"));
  expect([status, stderr]).toEqual([0, expect.stringContaining("just the number and one line break")]);
});

test.each([
  ["wrong-answer", "echo 01", "01", "Wrong answer"],
  ["crash", "echo 1; echo why >&2; exit 7", "1", "exited with status 7.*Its standard error:\n  why"],
  ["crash", "kill -SEGV $$", "", "ended by SIGSEGV"],
  ["timeout", "echo 1; exec sleep 60", "1", "still running after 0.4 s"],
  ["no-output", "echo", "", "^No output"],
  ["not-one-number", "echo 1.0", "1.0", "^Not one number"],
  ["not-one-number", "printf '\\033[2J1\\n1'", "\x1b[2J1\n1", "\\\\u001b\\[2J1\n  1"],
  ["endless-output", "exec yes", `${"y\n".repeat(500)}…`, "^Endless output"],
])("names a %s: %s", (kind, script, got, words) => {
  const run = (...options) =>
    stress("hosonagai", [...(kind === "timeout" ? ["--time-limit", "0.4"] : []), ...options], shell(script));
  expect(JSON.parse(run("--json").stdout)).toEqual({
    runs: 1,
    failure: { kind, input: "1\n1\n1\n0\n", expected: 1, got },
  });
  const { status, stdout } = run();
  expect([status, stdout]).toEqual([1, expect.stringMatching(new RegExp(words, "s"))]);
  expect([stdout.length < 1000, stdout.includes("\x1b")]).toEqual([true, false]);
});

test.each([
  [[], [], "stress needs PROBLEM -- COMMAND…"],
  [[], ["no-such-program"], 'cannot start "no-such-program": no such program'],
  [[], ["echo 1"], "there is no shell"],
  [[], [saved(folder, "mine.cpp", "")], "permission denied"],
  [["--runs", "0"], ["true"], "--runs is 0"],
  [["--save", join(folder, "missing/case.txt")], ["true"], "no such file or folder"],
  [["--save", saved(folder, "mine.sh", "echo 5")], ["sh", join(folder, "mine.sh")], "which it would overwrite"],
])("exits with 2 for %j -- %j", (options, command, words) => {
  expect(stress("shopping", options, command)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

describe.runIf(process.platform === "linux")("leaves no process behind", () => {
  // One grandchild drops its environment, and one leaves its process group.
  const starting = (file) =>
    `env -i sleep 60 & echo $! >> '${file}'; setsid sh -c "echo \\$$ >> '${file}.own'; exec sleep 60" & ` +
    `until grep -qsx $! '${file}.own'; do sleep 0.01; done; echo $! $$ >> '${file}'`;
  const idsIn = (file) => readFileSync(file, "utf8").trim().split(/\s+/);

  function isAlive(id) {
    try {
      return !/\) [ZX] /.test(readFileSync(`/proc/${id}/stat`, "utf8"));
    } catch {
      return false;
    }
  }

  const expectAllGone = (file) => vi.waitFor(() => expect(idsIn(file).filter(isAlive)).toEqual([]), 10_000);

  test.each([
    ["an answer", "echo 1", "3", 0],
    ["a timeout", "wait", "0.5", 1],
  ])("after %s", async (name, ending, seconds, status) => {
    const file = join(folder, name);
    const options = ["--runs", "1", "--time-limit", seconds];
    expect(stress("hosonagai", options, shell(`${starting(file)}; ${ending}`)).status).toBe(status);
    await expectAllGone(file);
  });

  async function interrupted(signal, file, script) {
    const options = ["--json", "--jobs", "1", "--time-limit", "60"];
    const child = spawn(process.execPath, [CLI, "stress", "hosonagai", ...options, "--", ...shell(script)]);
    const printed = child.stdout.toArray();
    await vi.waitFor(() => expect(idsIn(file).length).toBeGreaterThanOrEqual(3), 60_000);
    child.kill(signal);
    const [status] = await once(child, "exit");
    await expectAllGone(file);
    return { status, ...JSON.parse((await printed).join("")) };
  }

  test.each(["SIGINT", "SIGTERM", "SIGQUIT"])("after %s", async (signal) => {
    const file = join(folder, signal);
    expect(await interrupted(signal, file, `${starting(file)}; wait`)).toEqual({ status: 3, runs: 0, failure: null });
  });

  test("and keeps a failure that it was shrinking", async () => {
    const file = join(folder, "shrinking");
    // It is right once, slowly wrong on the second case, and then hangs.
    const script = `echo >> '${file}.runs'; case $(wc -l < '${file}.runs') in 1) echo 1;; 2) sleep 1; echo 9;; *) ${starting(file)}; wait;; esac`;
    expect(await interrupted("SIGINT", file, script)).toMatchObject({ status: 1, runs: 2, failure: { got: "9" } });
  });
});
