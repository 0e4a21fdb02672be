import { spawnSync } from "node:child_process";
import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { InputFile } from "../../src/cli/input-file.js";
import { CLI, ENGINES, generated, makespan, ROOT, saved, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
const WORKER = join(ROOT, "build/cli-scan-worker.cjs");
const BLOCK = 256;
const STORE = generated("shopping", { customers: 6000, shape: "busy", payments: 50 });
const LINES = STORE.trimEnd().split("\n");

// The main thread reads the last 11,000 rows of a table that has a count, so each row comes three times.
const tableOf = (names, row) =>
  [
    LINES[0].replace(" 6000 ", " 18000 "),
    names,
    ...LINES.slice(1).flatMap((line, at) => Array(3).fill(row(line, at))),
  ].join("\n");

const outcome = (solving) => solving.catch(({ code, message }) => ({ code, message }));
const nap = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** A file whose main thread dawdles until a worker has delivered, so that workers do a good share of it. */
class SharedFile extends InputFile {
  delivered = 0;
  patience = 20_000;

  readScanned(scanner, dialect) {
    for (;;) {
      const scan = super.readScanned(scanner, dialect);
      const isDue = this.delivered === 0 && this.bytesRead > 30_000 && this.patience > 0;
      const hasWaiting = this.scanners?.shared.counters[48] > this.scanners?.taken[0];
      if (scan) this.delivered++;
      if (scan || !isDue || hasWaiting) return (nap(0.1), scan);
      nap(5);
      this.patience -= 5;
    }
  }
}

describe.each(ENGINES)("$engine", ({ engine, solver }) => {
  async function expectSameWithThreads(text, threads = 2) {
    const file = new SharedFile(saved(folder, "store.txt", text), {
      threading: { engine, script: WORKER, threads, blockBytes: BLOCK },
    });
    const alone = await outcome(solver.solve("shopping", text, { explain: true }));
    expect(await outcome(solver.solve("shopping", file, { explain: true }))).toEqual(alone);
    expect(file.delivered).toBeGreaterThan(0);
    // With no plan to make, the sweep takes the workers' numbers as they are packed.
    const again = new SharedFile(join(folder, "store.txt"), file.options);
    const swept = await outcome(solver.solve("shopping", again, { method: "sweep" }));
    expect(swept.answer ?? swept).toEqual(alone.answer ?? alone);
    return alone;
  }

  test.each([
    ["plain text", STORE],
    ["CSV", STORE.replaceAll(" ", ",").replaceAll("\n", ",,\r\n")],
    [
      "numbers too long to pack",
      LINES.map((line, at) => (at % 70 === 9 ? line.replace(/ \d+/, " 12345678901") : line)).join("\n"),
    ],
    ["decimals and comments", LINES.map((line, at) => `${line.replaceAll(" ", ".0e0,  ")} # row ${at}`).join("\n")],
    ["a column of ids", tableOf("id a b c", (line, at) => `${at} ${line}`)],
    ["a column of text", tableOf("note,a,b,c", (line, at) => `"x,${at % 50 ? "" : "\n"}y",${line.split(" ")}`)],
    ["rows that span lines", STORE.replaceAll(" ", "\n")],
    [
      "comments, blank lines and a line longer than a block",
      LINES.map((line, at) => line + ({ 7: " # 1 2", 30: "\n\n", 99: " ".repeat(900) }[at % 100] ?? "")).join("\n"),
    ],
  ])("gives the same plan for %s with any number of threads", async (_, text) => {
    for (const threads of [2, 4]) expect(await expectSameWithThreads(text, threads)).toHaveProperty("checkouts");
  });

  test.each(["0 1 1", "9999 1 0", "9999 x 1", "9999 1", "9999 1 1 1", "9999 9007199254740992 1"])(
    "gives the same message for the row %j on each side of a block's edge",
    async (row) => {
      const edge = STORE.slice(0, 200 * BLOCK).split("\n").length - 1;
      for (const line of [edge - 1, edge, edge + 1, edge + 2]) {
        const { message } = await expectSameWithThreads(LINES.with(line, row).join("\n"));
        expect(message).toMatch(new RegExp(`^line ${line + 1}: `));
      }
    },
  );

  test.each([
    ["cannot start", undefined],
    [
      "dies with a block in hand",
      'const { workerData } = require("node:worker_threads"); new Int32Array(workerData.memory)[16] = 1e6; throw new Error("dead");',
    ],
  ])("finishes alone if a thread %s", async (_, program) => {
    const script = program ? saved(folder, "worker.cjs", program) : join(folder, "missing.cjs");
    const file = new SharedFile(saved(folder, "store.txt", STORE), {
      threading: { engine, script, threads: 3, blockBytes: BLOCK },
    });
    file.patience = 300;
    expect([await solver.solve("shopping", file), file.delivered]).toEqual([await solver.solve("shopping", STORE), 0]);
  });

  test("zlib and the library's inflater come to the same verdicts", async () => {
    const text = generated("shopping", { customers: 90_000 });
    const half = text.indexOf("\n", text.length / 2);
    const [whole, first, second] = [text, text.slice(0, half), text.slice(half)].map((part) =>
      gzipSync(part, { level: 1 }),
    );
    const zeros = Buffer.alloc(9);
    const flipped = (at) => whole.map((byte, place) => (place === at ? byte ^ 1 : byte));
    const verdicts = [];
    for (const parts of [
      ...[
        [whole],
        [first, second],
        [first, zeros, second],
        [whole, zeros],
        [whole, zeros, gzipSync("7")],
        [whole, zeros, Buffer.from("7")],
      ],
      ...[
        [whole, Buffer.from([0x1f])],
        [whole.subarray(0, -1)],
        [flipped(whole.length - 6)],
        [first],
        [whole, zeros, whole],
        [whole.subarray(0, -999)],
      ],
    ]) {
      const bytes = Buffer.concat(parts);
      const byLibrary = await outcome(solver.solve("shopping", bytes));
      expect(await outcome(solver.solve("shopping", new InputFile(saved(folder, "store.gz", bytes))))).toEqual(
        byLibrary,
      );
      // The pipe costs a process, and is the same on both engines.
      if (engine === "wasm") {
        const { stdout, stderr } = makespan(["shopping"], bytes);
        expect(stdout + stderr).toMatch(byLibrary.message?.replace(/^line \d+: /, "") ?? `${byLibrary.answer}\n`);
      }
      verdicts.push(byLibrary.code ?? "read");
    }
    expect(whole.length).toBeGreaterThan(2 ** 18);
    expect(verdicts.join()).toBe(
      "read,read,BAD_GZIP,read,BAD_GZIP,BAD_GZIP,BAD_GZIP,BAD_GZIP,BAD_GZIP,TOO_FEW_NUMBERS,BAD_GZIP,BAD_GZIP",
    );
  });
});

test("--threads changes nothing that is printed, also where standard input has been partly read", () => {
  const text = generated("shopping", { customers: 400_000 });
  const path = saved(folder, "large.txt", `1 2\n${text}`);
  const expected = makespan(["shopping", "--threads", "1"], text);
  const descriptor = openSync(path, "r");
  readSync(descriptor, Buffer.alloc(4));
  expect(makespan(["shopping", "--threads", "3"], undefined, { input: undefined, stdio: [descriptor] })).toEqual(
    expected,
  );
  closeSync(descriptor);
  expect(makespan(["shopping", saved(folder, "large.txt", text), "--threads", "3"])).toEqual(expected);
  expect(makespan(["shopping", "--threads", "0"]).status).toBe(2);
});

test("gzip on a partly read standard input is inflated from where that stands", () => {
  const text = generated("shopping", { customers: 100_000 });
  const skipped = gzipSync("1 1 1 1 1\n");
  const descriptor = openSync(saved(folder, "two.gz", Buffer.concat([skipped, gzipSync(text)])), "r");
  readSync(descriptor, Buffer.alloc(skipped.length));
  expect(makespan(["shopping"], undefined, { input: undefined, stdio: [descriptor] })).toEqual(
    makespan(["shopping"], text),
  );
  closeSync(descriptor);
});

test.runIf(process.platform === "linux").each(["-v 1500000", "-v 12000000", "-d 400000"])(
  "threads cost nothing but time under ulimit %s",
  (limit) => {
    const text = generated("shopping", { customers: 400_000 });
    const { stdout } = makespan(["shopping"], text);
    const args = [process.execPath, CLI, "shopping", saved(folder, "large.txt", text), "--threads", "6"];
    expect(spawnSync("sh", ["-c", `ulimit ${limit}; exec "$@"`, "sh", ...args], { encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout,
    });
  },
);
