import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { systemFile } from "../../src/cli/system.js";
import { whyNot } from "../../src/cli/stress/program.js";
import { crashInWords } from "../../src/cli/stress/report.js";
import { Suite } from "../../src/judge/suite.js";
import { JUDGES } from "../../src/registry/judges.js";
import { CLI, makespan, saved, scratchFolder } from "../helpers.js";
import { contestant } from "../programs/index.js";

const folder = scratchFolder();
const shell = (script) => ["sh", "-c", script];
const stress = (problem, options, command) => makespan(["stress", problem, ...options, "--", ...command]);
const idsIn = (file) => readFileSync(file, "utf8").trim().split(/\s+/);
const stateOf = (id) => /\) (.) /.exec(systemFile(`/proc/${id}/stat`))?.[1] ?? "X";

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

test.each([
  ["low", "three-abreast", /Got: +6\n\nWhy nothing is faster:\n {2}Nothing is faster than 7\./, "An optimal plan"],
  ["high", "as-early-as-possible", /\nAn optimal plan:\n/, "faster"],
])("an answer that is too %s gets the proof or a plan", (_, mistake, shown, absent) => {
  const { stdout } = stress("hosonagai", [], contestant("hosonagai", mistake));
  expect([stdout, stdout.includes(absent)]).toEqual([expect.stringMatching(shown), false]);
});

test("passes a right program, and saves nothing", () => {
  const file = join(folder, "none.txt");
  const { status, stdout } = stress("hosonagai", ["--runs", "6", "--json", "--save", file], contestant("hosonagai"));
  expect([status, JSON.parse(stdout), existsSync(file)]).toMatchObject([0, { runs: 6, failure: null }, false]);
});

test("ignores any amount of standard error, and warns of a missing line break", () => {
  const { status, stderr } = stress("hosonagai", ["--runs", "1"], shell("yes | head -c 5000000 >&2; printf 1"));
  expect([status, stderr]).toEqual([0, expect.stringContaining("just the number and one line break")]);
});

test.each([
  ["wrong-answer", "echo 01", "01", "Wrong answer"],
  ["crash", "echo 1; echo why >&2; exit 7", "1", "exited with status 7.*Its standard error:\n  why"],
  ["crash", "kill -SEGV $$", "", "ended by SIGSEGV"],
  ["crash", "echo 1; kill -40 $$", "1", "ended by signal 40"],
  ["crash", "echo 1; kill -40 0", "1", "ended by a signal"],
  ["crash", "exit 139", "", "exited with status 139\\."],
  ["crash", "exit 127", "", "exited with status 127"],
  ["timeout", "echo 1; sh -c 'while :; do :; done'; :", "1", "used more than 0.4 s of CPU time"],
  // Its children are each far under the limit, and it must be stopped before it prints.
  ["timeout", "for _ in $(seq 300); do (while [ $((n+=1)) -lt 20000 ]; do :; done); done; echo 1", "", "used more"],
  ["no-output", "echo", "", "^No output"],
  ["not-one-number", "echo 1.0", "1.0", "^Not one number"],
  ["not-one-number", "printf '\\033[2J1\\n1'", "\x1b[2J1\n1", "\\\\u001b\\[2J1\n  1"],
  ["endless-output", "exec yes", `${"y\n".repeat(500)}…`, "^Endless output"],
])("names a %s: %s", (kind, script, got, words) => {
  const run = (...options) =>
    stress("hosonagai", [...(kind === "timeout" ? ["--time-limit", "0.4"] : []), ...options], shell(script));
  expect(JSON.parse(run("--json").stdout)).toEqual({
    runs: 1,
    failure: { kind, input: "1\n1\n1\n0\n", expected: 1, got, varies: false },
  });
  const { status, stdout } = run();
  expect([status, stdout]).toEqual([1, expect.stringMatching(new RegExp(words, "s"))]);
  expect([stdout.length < 1000, stdout.includes("\x1b")]).toEqual([true, false]);
});

test.each([
  [[], [], "stress needs PROBLEM -- COMMAND…"],
  [[], ["no-such-program"], 'cannot start "no-such-program": no such program'],
  [[], ["echo 1"], "each word on its own"],
  [[], [saved(folder, "mine.py", "")], "permission denied"],
  [[], [saved(folder, "mine.cpp", "")], "compile it first"],
  [[], ["h.cpp"], "compile it first"],
  [[], [saved(folder, "no-interpreter", "#!/no/such/interpreter\n", 0o755)], "the interpreter on its first line"],
  [[], [saved(folder, "object.o", "\x7fELF\0\0\0\0", 0o755)], "not a program for this machine"],
  [[], ["--jobs"], 'cannot start "--jobs": no such program'],
  [["--save", "a.in", "b.in"], ["true"], '"b.in" stands before --'],
  [["--runs", "0"], ["true"], "--runs is 0"],
  [["--save", join(folder, "missing/case.txt")], ["true"], "no such file or directory"],
  [["--save", saved(folder, "mine.sh", "echo 5")], ["sh", join(folder, "mine.sh")], "and would overwrite it"],
])("exits with 2 for %j -- %j", (options, command, words) => {
  expect(stress("shopping", options, command)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
});

test.runIf(existsSync("/dev/full"))("exits with 2 if the input or the report cannot be written", () => {
  expect(stress("hosonagai", ["--save", "/dev/full"], ["true"])).toEqual({
    status: 2,
    stdout: expect.stringMatching(/^No output/),
    stderr: expect.stringContaining("no space left on device"),
  });
  const stdio = ["ignore", openSync("/dev/full", "w"), "ignore"];
  expect(makespan(["stress", "hosonagai", "--runs", "1", "--", "echo", "1"], undefined, { stdio }).status).toBe(2);
});

test("hints at the -- only if it is missing", () => {
  const refusal = (...args) => makespan(["stress", "shopping", ...args]).stderr.includes("'--' in PowerShell");
  expect([refusal("java", "-Xss64m", "Main"), refusal("-X", "--", "java")]).toEqual([true, false]);
});

test("explains what goes wrong on Windows", () => {
  expect([crashInWords(3221225725), crashInWords(-1073741819), crashInWords(3)]).toEqual([
    "exited with status 0xC00000FD, a stack overflow",
    "exited with status 0xC0000005, a bad memory access",
    "exited with status 3",
  ]);
  expect(whyNot("run.BAT", { code: "EINVAL" }, true)).toContain("put cmd /c before it");
  expect(whyNot("npx", { code: "ENOENT" }, true)).toContain("put cmd /c before it");
});

describe("shows the cause of a crash", () => {
  const errorsOf = (script) =>
    /Its standard error:\n(.*?)\n\n/s.exec(stress("hosonagai", [], shell(`{ ${script}; } >&2; exit 1`)).stdout)[1];
  const trace =
    "echo 'Exception in thread main java.lang.StackOverflowError'; yes '\tat Main.go(Main.java:3)' | head -1024";

  test.each([
    ["before a long trace", trace],
    ["between debugging output and a long trace", `seq 100000; ${trace}`],
  ])("%s", (_, script) => {
    expect(errorsOf(script)).toContain("  Exception in thread main java.lang.StackOverflowError\n    at Main.go");
  });

  test.each([3e6, 4e7])("after %d bytes of debugging output, with the first lines", (bytes) => {
    const script = `echo first; yes debugging | head -c ${bytes}; echo Traceback; sleep 0.1; echo 'KeyError: 7'`;
    const debugging = (count) => "  debugging\n".repeat(count);
    expect(errorsOf(script)).toBe(`  first\n${debugging(5)}  …\n${debugging(4)}  Traceback\n  KeyError: 7`);
  });

  test("in a sanitizer's report, among lines that only speak of errors", () => {
    const script = "seq -f error=%g 30; echo 'SUMMARY: AddressSanitizer: a.cpp:7'; seq -f error=%g 30";
    expect(errorsOf(script)).toContain("a.cpp:7");
  });

  test("at the end of a very long line", () => {
    expect(errorsOf("seq -s ' ' 200000 | tr -d '\\n'; echo Aborted")).toMatch(
      /^ {2}1 2 3 [\d ]+…[\d ]+ 200000Aborted$/,
    );
  });
});

test("says that an answer varies", () => {
  const script = `echo >> '${folder}/flaky'; [ $(wc -l < '${folder}/flaky') = 1 ] && echo 9 || echo 1`;
  expect(stress("hosonagai", ["--runs", "1"], shell(script)).stdout).toMatch(
    /answer varies: in (\d+) more runs on this input, it passed \1 times/,
  );
});

test("mentions standard error once, and prefers a run that wrote of an error", () => {
  const script = `echo errors: 0 >&2; echo >> '${folder}/noisy'; [ $(wc -l < '${folder}/noisy') != 2 ] || echo 'a.cpp:3:9: runtime error: overflow' >&2; exec "$@"`;
  const { status, stderr } = stress(
    "hosonagai",
    ["--runs", "3", "--jobs", "1"],
    [...shell(script), "sh", ...contestant("hosonagai")],
  );
  expect([status, stderr.replaceAll(/^makespan: \d+ s: .*\n/gm, "")]).toEqual([
    0,
    expect.stringMatching(
      /^.*it takes --runs 24 .*\nmakespan: the program wrote to standard error on the case \S+, which it passed:\n {2}errors: 0\n.*runtime error: overflow\n$/,
    ),
  ]);
});

describe.runIf(process.platform === "linux")("is fair to a right program", () => {
  const onOneCase = (options, command, settings) =>
    makespan(["stress", "hosonagai", "--runs", "1", ...options, "--", ...command], "", settings);

  test("that uses a fixed file", () => {
    const script = `cat > '${folder}/fixed'; sleep 0.05; exec "$@" < '${folder}/fixed'`;
    const command = [...shell(script), "sh", ...contestant("hosonagai")];
    expect(stress("hosonagai", ["--runs", "6", "--jobs", "3"], command)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("beside other copies of itself"),
    });
  });

  test.each([
    [200, true],
    [20, false],
  ])("that holds %i MiB, but says if that is past the limit", (mebibytes, isPast) => {
    const program = `const held = Buffer.alloc(${mebibytes} << 20, 1); setTimeout(() => console.log(held[0]), 200)`;
    const { status, stderr } = onOneCase([], [process.execPath, "-e", program]);
    expect([status, stderr.includes("memory limit of 134 MiB")]).toEqual([0, isPast]);
  });

  test("that sleeps past the limit", () => {
    expect(onOneCase(["--time-limit", "0.3"], shell("sleep 0.7; echo 1"))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /\nSlowest: 0\.[0-2]\d s of CPU time, on the case edge-\S+ The limit is 0.3 s.\nMost memory: at least/,
      ),
    });
  });

  test.each(["FORCE_COLOR", "CLICOLOR_FORCE"])("under %s", (name) => {
    const script = `console.log(process.env.CLICOLOR_FORCE ? "coloured" : 1)`;
    expect(onOneCase([], [process.execPath, "-e", script], { env: { ...process.env, [name]: "1" } }).status).toBe(0);
  });

  test.runIf(spawnSync("sh", ["-c", "ulimit -s unlimited"]).status === 0).each([
    ["ulimit -S -s 8192", "262144"],
    ["ulimit -s 20000", "20000"],
    ["ulimit -s unlimited", "unlimited"],
    ["ulimit -S -s 8192; ulimit -v 16000000", "8192"],
  ])("after %s, with a stack of %s KiB", (setting, stack) => {
    const command = [
      process.execPath,
      CLI,
      "stress",
      "hosonagai",
      "--json",
      "--runs",
      "1",
      "--",
      ...shell("ulimit -s; kill -SEGV $$"),
    ];
    const { stdout, stderr } = spawnSync("sh", ["-c", `${setting}; exec "$@"`, "sh", ...command], { encoding: "utf8" });
    expect([JSON.parse(stdout).failure.got, stderr.includes("a stack of only")]).toEqual([stack, stack < 262144]);
  });

  test("and names its slowest case, and the one with most memory", () => {
    // On the second case alone, it fills 200 MiB and works for 0.6 s.
    const work = "const kept = Buffer.alloc(200 * 2 ** 20, 1); while (process.cpuUsage().user < 6e5);";
    const script = `echo >> '${folder}/heavy'; [ $(wc -l < '${folder}/heavy') != 2 ] || "$1" -e '${work}'; exec "$@"`;
    const options = ["--json", "--runs", "3", "--jobs", "1", "--time-limit", "60"];
    const { slowest, memory } = JSON.parse(
      stress("hosonagai", options, [...shell(script), "sh", ...contestant("hosonagai")]).stdout,
    );
    const [second] = [...new Suite(JUDGES.hosonagai, 1).cases(0)][1];
    expect([slowest.case, slowest.seconds >= 0.6, slowest.isCpuTime]).toEqual([second, true, true]);
    expect([memory.case, memory.bytes >= 200 * 2 ** 20]).toEqual([second, true]);
  });

  test("that Ctrl-Z stops for longer than any limit", async () => {
    const file = join(folder, "paused");
    const script = `setsid sleep 60 & echo $! $$ > '${file}'; until [ -e '${file}.go' ]; do sleep 0.01; done; echo 1`;
    const options = ["--runs", "1", "--time-limit", "1"];
    const child = spawn(process.execPath, [CLI, "stress", "hosonagai", ...options, "--", ...shell(script)]);
    const states = () => [child.pid, ...idsIn(file)].map(stateOf).join("");
    try {
      await vi.waitFor(() => expect(idsIn(file)).toHaveLength(2), 60_000);
      child.kill("SIGTSTP");
      // A shell that is starting a child waits in state D.
      await vi.waitFor(() => expect(states()).toMatch(/^TT[TD]$/), 10_000);
      await new Promise((wake) => setTimeout(wake, 4200));
    } finally {
      child.kill("SIGCONT");
    }
    await vi.waitFor(() => expect(states()).not.toContain("T"), 10_000);
    saved(folder, "paused.go", "");
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});

describe.runIf(process.platform === "linux")("leaves no process behind", () => {
  // One grandchild drops its environment, and one leaves its process group.
  const starting = (file) =>
    `env -i sleep 60 & echo $! >> '${file}'; setsid sh -c "echo \\$$ >> '${file}.own'; exec sleep 60" & ` +
    `until grep -qsx $! '${file}.own'; do sleep 0.01; done; echo $! $$ >> '${file}'`;
  const isAlive = (id) => !"ZX".includes(stateOf(id));
  const expectAllGone = (file) => vi.waitFor(() => expect(idsIn(file).filter(isAlive)).toEqual([]), 10_000);

  test.each([
    ["an answer", "echo 1", "3", /^No difference/],
    ["a timeout", "wait", "0.5", /^Timeout: the program was still running after 3\.\d s of sleeping or waiting/],
  ])("after %s", async (name, ending, seconds, words) => {
    const file = join(folder, name);
    const options = ["--runs", "1", "--time-limit", seconds];
    expect(stress("hosonagai", options, shell(`${starting(file)}; ${ending}`)).stdout).toMatch(words);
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
    expect(await interrupted(signal, file, `${starting(file)}; wait`)).toMatchObject({
      status: 3,
      runs: 0,
      failure: null,
    });
  });

  test("and keeps a failure that it was shrinking", async () => {
    const file = join(folder, "shrinking");
    // It is right once, slowly wrong on the second case, and then hangs.
    const script = `echo >> '${file}.runs'; case $(wc -l < '${file}.runs') in 1) echo 1;; 2) sleep 1; echo 9;; *) ${starting(file)}; wait;; esac`;
    expect(await interrupted("SIGINT", file, script)).toMatchObject({ status: 1, runs: 2, failure: { got: "9" } });
  });
});
