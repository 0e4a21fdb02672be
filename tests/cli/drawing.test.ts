import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOSONAGAI, makespan, scratchFolder } from "../helpers.js";

const cwd = scratchFolder();
writeFileSync(join(cwd, "road.txt"), HOSONAGAI);
const run = (line, input) => makespan(line.split(" "), input, { cwd });
const saved = (name) => readFileSync(join(cwd, name), "utf8");

test("--from, --to and --width choose what is drawn", () => {
  expect(run("hosonagai road.txt --svg a.svg --from 100 --to 2e2 --width 500")).toEqual({
    status: 0,
    stdout: "421\n",
    stderr: "",
  });
  expect(saved("a.svg")).toMatch(/^<svg[^>]* width="500".*class="plot" fill="none" data-from="100" data-to="200"/s);
  expect(run("hosonagai road.txt --from 100")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--from goes with --svg"),
  });
});

test("a drawing that is named like a PNG is said to be SVG", () => {
  expect(run("hosonagai road.txt --svg plan.png")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("plan.png is an SVG file"),
  });
});

test("check draws a plan that breaks a rule, keeps the drawing out of its JSON, and overwrites no plan", () => {
  const { status, stdout } = run("check hosonagai road.txt - --svg b.svg --json", "0 80 125 126");
  expect([status, Object.keys(JSON.parse(stdout))]).toEqual([1, ["problem", "legal", "rule", "message"]]);
  expect(saved("b.svg")).toContain("62.5 km");
  expect(run("check hosonagai road.txt b.svg --svg b.svg").status).toBe(2);
});
