import { appendFileSync, closeSync, openSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describe, expect, test, vi } from "vitest";
import { ScanRing } from "../../src/cli/scan-ring.js";
import { LEAST_BYTES } from "../../src/cli/scan-thread.js";
import { SCAN } from "../../src/input/scanned-chunk.js";
import { makespan, ROOT, scratchFolder } from "../helpers.js";

const folder = scratchFolder();

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function readByThread(engine, path) {
  const ring = new ScanRing();
  const descriptor = openSync(path, "r");
  const workerData = { engine, descriptor, memory: ring.memory };
  new Worker(join(ROOT, "build/cli-scan-worker.cjs"), { workerData }).on("error", () => undefined);
  await vi.waitUntil(() => ring.isReady, { timeout: 30_000 });
  const chunks = Array.from(ring.chunks(), (chunk) => {
    const numbers = chunk[SCAN] && new Float64Array(chunk[SCAN].count);
    chunk[SCAN]?.copyNumbers(numbers);
    return { text: Buffer.from(chunk).toString(), numbers };
  });
  closeSync(descriptor);
  return chunks;
}

// Everyone joins the one register at time 1, so she waits for the sum of their service times.
const SERVICE = 123_456_789;
const ROW = `1 ${SERVICE} 1\n`;
const HALF = Math.ceil(LEAST_BYTES / ROW.length / 2);
const rows = Buffer.alloc(HALF * ROW.length, ROW);
const large = saved("large.txt", `1 ${2 * HALF + 1} 1 1 0\n`);
for (const piece of [rows, `# ${"7 ".repeat(1e5)}\r\n`, rows]) appendFileSync(large, piece);
const lengthBeforeLastRow = statSync(large).size;

function solveWithLastRow(engine, row) {
  truncateSync(large, lengthBeforeLastRow);
  appendFileSync(large, row);
  return makespan(["shopping", large, "--engine", engine]);
}

describe.each(["wasm", "ts"])("on the %s engine", (engine) => {
  test("the thread passes on every byte, with the numbers of each clean chunk", async () => {
    const lines = Array.from({ length: 400_000 }, (_, index) =>
      index === 200_000 ? "# note" : `${index} ${7 * index}`,
    );
    const chunks = await readByThread(engine, saved("lines.txt", lines.join("\n")));
    expect(chunks.map(({ text }) => text).join("") === lines.join("\n")).toBe(true);
    const clean = chunks.filter(({ numbers }) => numbers);
    // All but the one with the note, and the last number, which no white space ends.
    expect(clean.length).toBe(chunks.length - 2);
    expect(clean.every(({ text, numbers }) => text.trim().split(/\s/).join() === numbers.join())).toBe(true);
  });

  test("a thread that cannot read gives the file back", async () => {
    expect(await readByThread(engine, folder)).toEqual([]);
  });

  test("a large file gives its answer, or its fault's line", () => {
    expect(solveWithLastRow(engine, "１ 5 1").stdout).toBe(`${1 + 2 * HALF * SERVICE + 5}\n`);
    expect(solveWithLastRow(engine, "1 5 2\n")).toMatchObject({
      status: 1,
      stderr: `${large}:${2 * HALF + 3}: register of customer ${2 * HALF + 1} is 2, but the store has 1 register\n`,
    });
  });
});
