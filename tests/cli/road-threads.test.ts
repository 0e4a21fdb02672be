import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { ThreadPool, threadsFor } from "../../src/cli/threads/road/pool.js";
import { pooledSolver } from "../../src/solver/pooled.js";
import { engineFor } from "../../src/solver/solver.js";
import { Runner } from "../../src/support/task.js";
import { CLI, ENGINES, generated, HOSONAGAI, makespan, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const LONG = generated("hosonagai", { carriages: 60_000 });
const HARD = generated("hosonagai", { shape: "even", carriages: 300, spots: 60 });

/** Node runs such a program first on every thread. */
const preloading = (name, program) => ["--require", saved(folder, name, program)];

// Node's own "worker" event waits for a turn of the event loop, which a busy process may never have.
const COUNTING = preloading(
  "counting.cjs",
  `const threads = require("node:worker_threads");
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      super(...args);
      require("node:fs").writeSync(2, "thread\\n");
    }
  };
  require("node:module").syncBuiltinESMExports();`,
);

const DYING = preloading(
  "dying.cjs",
  `let requests = 0;
  require("node:worker_threads").workerData?.port.on("message", () => {
    if (++requests < 3) return;
    require("node:fs").writeSync(2, "died\\n");
    process.exit(1);
  });`,
);

const longFile = saved(folder, "long.txt", LONG);
const alone = makespan(["hosonagai", longFile, "--explain", "--json", "--threads", "1"]);

describe.each(ENGINES)("$engine", ({ engine, solver }) => {
  test("threads change nothing in a long road's timetable", () => {
    const args = ["hosonagai", longFile, "--explain", "--json", "--engine", engine];
    const { stdout, stderr } = makespan([...args, "--threads", "3"], "", { nodeFlags: COUNTING });
    expect([stderr, stdout === makespan([...args, "--threads", "1"]).stdout]).toEqual(["thread\nthread\n", true]);
  });

  test.each([
    ["cannot start", undefined],
    [
      "dies with a work item in hand",
      'const { port } = require("node:worker_threads").workerData; port.on("message", () => process.exit(1)); port.postMessage("ready");',
    ],
  ])("a thread that %s costs only time", async (_, program) => {
    const script = program ? saved(folder, "worker.cjs", program) : join(folder, "missing.cjs");
    const pool = new ThreadPool({ engine, threads: 2, script });
    const road = generated("hosonagai", { carriages: 9000, spots: 2 });
    const withPool = pooledSolver(await engineFor({ engine }), pool);
    const expected = await solver.solve("hosonagai", road);
    // Again and again, until the thread has had time to start and die.
    do {
      expect(await withPool.solve("hosonagai", road)).toEqual(expected);
      await new Promise((resolve) => setTimeout(resolve, 10));
    } while (pool.threadCount > 1);
    expect(pool.readyWorkers()).toEqual([]);
    expect(await withPool.solve("hosonagai", road)).toEqual(expected);
  });
});

test("a thread gets no work until it says that it has started", async () => {
  const pool = new ThreadPool({ engine: "ts", threads: 2, script: saved(folder, "silent.cjs", "") });
  await new Runner({}).run(pool.grow(1, 0));
  expect([pool.threadCount, pool.readyWorkers()]).toEqual([2, []]);
});

test("a thread that is ended in the middle of its work costs only time", () => {
  const args = ["hosonagai", longFile, "--explain", "--json", "--threads", "2"];
  // On a busy machine the main thread may finish before the other has had much to do.
  let stderr = "";
  for (let tries = 0; tries < 20 && stderr === ""; tries++) {
    const found = makespan(args, "", { nodeFlags: DYING });
    expect([found.status, found.stdout === alone.stdout]).toEqual([0, true]);
    stderr = found.stderr;
  }
  expect(stderr).toBe("died\n");
});

test.each([
  ["the judge's largest", [], HOSONAGAI],
  ["a batch of a thousand such", ["--batch"], generated("hosonagai", { cases: 1000 })],
  ["its best effort", ["--best-effort"], HOSONAGAI],
  ["a road with no cut", [], generated("hosonagai", { shape: "even", carriages: 400, spots: 10 })],
])("no thread is started for %s", (_, flags, input) => {
  expect(makespan(["hosonagai", ...flags], input, { nodeFlags: COUNTING })).toMatchObject({ status: 0, stderr: "" });
});

test.runIf(availableParallelism() > 1)("by default a long road gets threads, also when a plan is checked", () => {
  const { status, stdout, stderr } = makespan(["check", "hosonagai", longFile, "-"], alone.stdout, {
    nodeFlags: COUNTING,
  });
  expect([status, stdout, stderr.startsWith("thread\n")]).toEqual([0, expect.stringContaining("is optimal"), true]);
});

test("the default leaves each thread a core and a GiB", () => {
  const GiB = 2 ** 30;
  expect([threadsFor(8, 64 * GiB), threadsFor(8, 3.9 * GiB), threadsFor(8, GiB / 2)]).toEqual([8, 3, 1]);
});

test.each([["hosonagai"], ["check", "hosonagai", longFile, "-"], ["check", "shopping", longFile, "-"]])(
  "%s %s refuses a bad count of threads",
  (...args) => {
    const { status, stderr } = makespan([...args, "--threads", "0"], HOSONAGAI);
    expect([status, stderr]).toEqual([2, expect.stringContaining("--threads")]);
  },
);

test("a batch prints every answer before a bad case, in order", () => {
  const batch = saved(
    folder,
    "batch.txt",
    `${HOSONAGAI}${LONG}${generated("hosonagai", { cases: 3000 })}100 2 1 x 0\n${LONG}`,
  );
  const expected = makespan(["hosonagai", batch, "--batch", "--threads", "1"]);
  expect([expected.status, expected.stdout.split("\n").length]).toEqual([1, 3003]);
  expect(makespan(["hosonagai", batch, "--batch", "--threads", "3"])).toEqual(expected);
});

test("a slow pipe gets each answer before it sends the next case, also once threads are at work", async () => {
  const child = spawn(process.execPath, [CLI, "hosonagai", "--batch", "--threads", "2"]);
  const long = `${JSON.parse(alone.stdout).answer}\n`;
  for (const [road, answer] of [
    [LONG, long],
    [HOSONAGAI, "421\n"],
    [LONG, long],
  ]) {
    child.stdin.write(road);
    expect(String((await once(child.stdout, "data"))[0])).toBe(answer);
  }
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a time limit ends every thread, and blames the first case that has no answer", () => {
  const args = ["hosonagai", "--batch", "--threads", "3", "--time-limit", "0.5"];
  const { status, stdout, stderr } = makespan(args, HOSONAGAI + HARD.repeat(3));
  expect([status, stdout]).toEqual([3, "421\n"]);
  expect(stderr).toMatch(/case 2\b.*the optimum lies between \d+ and \d+/);
});

test("Ctrl-C during a best effort on threads prints a legal timetable", async () => {
  const road = saved(folder, "hard.txt", HARD);
  const args = [...COUNTING, CLI, "hosonagai", road, "--best-effort", "--explain", "--json", "--threads", "2"];
  const child = spawn(process.execPath, args);
  await once(child.stderr, "data");
  setTimeout(() => child.kill("SIGINT"), 300);
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  const checked = makespan(["check", "hosonagai", road, "-", "--best-effort", "--time-limit", "0.1"], stdout);
  expect([status, checked.stdout]).toEqual([3, expect.stringContaining(`takes ${JSON.parse(stdout).answer};`)]);
});

test.runIf(process.platform === "linux")("threads cost nothing but time under ulimit -v", () => {
  const args = [process.execPath, CLI, "hosonagai", longFile, "--threads", "6"];
  const run = spawnSync("sh", ["-c", 'ulimit -v 1500000; exec "$@"', "sh", ...args], { encoding: "utf8" });
  expect(run).toMatchObject({ status: 0, stdout: `${JSON.parse(alone.stdout).answer}\n` });
});
