import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { CLI, generated, HOSONAGAI, makespan, saved, scratchFolder } from "../helpers.js";

const HARD = generated("hosonagai", { shape: "even", carriages: 300, spots: 60 });
const folder = scratchFolder();
const BRIEFLY = ["--best-effort", "--time-limit", "0.1"];

test("an unproven result prints as usual, gives its bounds on standard error, and exits with 3", () => {
  const { status, stdout, stderr } = makespan(["hosonagai", "--json", "--explain", ...BRIEFLY], HARD);
  const { answer, lowerBound, optimal } = JSON.parse(stdout);
  expect([status, optimal]).toEqual([3, false]);
  expect(stderr).toBe(
    `<stdin>: this is the best timetable found; the optimum lies between ${lowerBound} and ${answer}\n`,
  );

  const plan = join(folder, "plan.json");
  writeFileSync(plan, stdout);
  const checked = makespan(["check", "hosonagai", "-", plan, ...BRIEFLY], HARD);
  expect([checked.status, checked.stdout]).toEqual([
    3,
    expect.stringMatching(`^legal: the plan takes ${answer}; the optimum lies between`),
  ]);
});

test("a proven one exits with 0, and a batch names each case that is not", () => {
  expect(makespan(["hosonagai", ...BRIEFLY], HOSONAGAI)).toEqual({ status: 0, stdout: "421\n", stderr: "" });
  const { status, stdout, stderr } = makespan(["hosonagai", "--batch", ...BRIEFLY], HOSONAGAI + HARD + HOSONAGAI);
  expect([status, stdout]).toEqual([3, expect.stringMatching(/^421\n\d+\n421\n$/)]);
  expect(stderr).toMatch(/^<stdin>: case 2: [^\n]*\n$/);
});

test("a batch counts the quick cases before, between and after those that it names", () => {
  const batch = [HOSONAGAI.repeat(3), HARD, HOSONAGAI.repeat(5000), HARD, HARD, HOSONAGAI].join("");
  const { stderr } = makespan(["hosonagai", "--batch", ...BRIEFLY], batch);
  expect(stderr.match(/case \d+/g)).toEqual(["case 4", "case 5005", "case 5006"]);
});

test.concurrent.each([
  ["SIGINT", "Ctrl-C"],
  ["SIGTERM", "SIGTERM"],
  ["SIGHUP", "SIGHUP"],
])("%s prints the best so far, and ends a batch", async (signal, name) => {
  const child = spawn(process.execPath, [CLI, "hosonagai", "--best-effort", "--batch"]);
  child.stdin.end(HOSONAGAI + HARD + HOSONAGAI);
  // The first answer is flushed once the second case has been at work for a while.
  await once(child.stdout, "readable");
  // Twice, as `timeout` sends it.
  child.kill(signal);
  child.kill(signal);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  expect([status, stdout]).toEqual([3, expect.stringMatching(/^421\n\d+\n$/)]);
  expect(stderr).toMatch(new RegExp(`case 2: this is the best timetable found.*\nmakespan: stopped by ${name}\n$`));
});

test("check says that a plan is legal while it works, and gives its bounds at a signal or a limit", async () => {
  const { stdout: plan } = makespan(["hosonagai", "--json", "--explain", ...BRIEFLY], HARD);
  const { answer } = JSON.parse(plan);
  const args = ["check", "hosonagai", saved(folder, "hard", HARD), saved(folder, "plan", plan), "--json"];
  const child = spawn(process.execPath, [CLI, ...args]);
  expect(String(await once(child.stderr, "data"))).toContain(`the plan is legal and takes ${answer};`);
  child.kill("SIGINT");
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  for (const run of [{ status, stdout }, makespan([...args, "--time-limit", "0.1"])]) {
    const { time, lowerBound, upperBound } = JSON.parse(run.stdout);
    expect([run.status, time, lowerBound < upperBound, upperBound <= time]).toEqual([3, answer, true, true]);
  }
});

test("a second signal ends a run whose output nobody reads", async () => {
  const child = spawn(process.execPath, [CLI, "hosonagai", "--explain", ...BRIEFLY]);
  child.stdin.end(generated("hosonagai", { shape: "even", carriages: 20_000, spots: 60 }));
  await once(child.stdout, "readable");
  const timer = setInterval(() => child.kill("SIGTERM"), 200);
  const [, signal] = await once(child, "exit");
  clearInterval(timer);
  expect(signal).toBe("SIGTERM");
});
