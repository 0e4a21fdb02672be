import { expect, test } from "vitest";
import { report } from "../../src/bench/report/report.js";
import { asMarkdown, asText } from "../../src/bench/report/text.js";
import { ratioWithInterval } from "../../src/bench/report/words.js";
import { named, sweep } from "./made-up.js";

test("the text begins with who wins, and by how much", () => {
  const opening = (results) =>
    asText(report(results))
      .split("\n\n")
      .slice(0, 2)
      .map((text) => text.replaceAll("\n", " "));
  expect(opening(named)).toEqual([
    "On a first solve, start-up included (cold), wasm and ts are too close to call. The median times are 20.0 ms for wasm and 20.0 ms for ts.",
    "On a later solve (warm), wasm wins, and is 3.00 times as fast as ts. The median times are 1.00 ms for wasm and 3.00 ms for ts.",
  ]);
  expect(opening(sweep)).toEqual([
    "On a first solve, start-up included (cold), wasm wins on 2 of 3 workloads, and is 2.45 to 50.95 times as fast as ts; wasm and ts are too close to call on 1 of 3 workloads.",
    "On a later solve (warm), ts wins on 2 of 3 workloads, and is 30.00 to 1000.00 times as fast as wasm; wasm and ts are too close to call on 1 of 3 workloads.",
  ]);
});

test("the text has each verdict beside its ratio, and the break-evens", () => {
  const text = asText(report(sweep));
  expect(text.replaceAll("\n", " ")).toContain(
    "Shopping: cold, wasm wins from 30 customers up, and at the next size down, 1, it is too close to call. " +
      "Warm, there is no break-even among the sizes run, which end at 1,000 customers.",
  );
  expect(text).toContain(`
  workload     wasm    ts      ts ÷ wasm (95%)  verdict
  1 in all     20.0  20.0   1.00 (1.000–1.000)  too close to call
  30 in all    20.0  49.0     2.45 (2.45–2.45)  wasm wins
`);
  expect(text).toMatch(/30 in all +30.0 +1.00 +0.03 \(0.03–0.03\) +ts wins/);
});

test("the text has the parts of each time, what is owed to vectors, and the downloads", () => {
  const text = asText(report(named));
  expect(text).toMatch(/1.50 \(1.50–1.50\) +scalar wins +2.00 \(2.00–2.00\) +wasm wins/);
  expect(text).toMatch(/ scalar +10.0 +2.50 +2.50 +5.00 +40.0 +50.0\n/);
  expect(text).toMatch(/ wasm +0.250 +0.750 +5.0% +12.0 +14\n/);
  expect(text).toContain("12.0 kB for wasm, 10.0 kB for scalar, 11.0 kB for ts");
  expect(text.replaceAll("\n", " ")).toContain(
    "wasm reads in 0.250 ms against 0.750, and solves in 0.750 ms against 2.25.",
  );
  expect(text).not.toContain("\x1b");
});

test("an end of an interval is not rounded to 1", () => {
  expect(ratioWithInterval(1.2, [1.002, 1.5])).toBe("1.20 (1.002–1.50)");
});

test("a file's name stays text in Markdown, and adds no cell or row", () => {
  const markdown = asMarkdown(report(named));
  const literal = String.raw`&lt;b&gt;\|\*x\*\\\|\`\[a\](b)\\u001b\\u000a&amp;lt;www\.c`;
  expect(markdown).toContain(`- **Command:** makespan bench ${literal}\n`);
  const [titles, rule, row] = markdown.split("\n").filter((line) => line.startsWith("|"));
  expect(rule).toMatch(/^\| -+ \| -+: \| -+: \| -+: \| -+: \| -+ \|$/);
  expect([titles, row].map((line) => line.replace(/\\./g, "").split("|").length)).toEqual([8, 8]);
});
