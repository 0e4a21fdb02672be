import { expect, test } from "vitest";
import { Suite } from "../../src/judge/suite.js";
import { JUDGES } from "../../src/registry/judges.js";

const casesOf = (kind, seed, count) =>
  [...new Suite(JUDGES.hosonagai, seed).cases(count)].filter(([name]) => name.startsWith(kind));

test("a suite's cases follow its seed, and not how many random ones are asked for", () => {
  expect(casesOf("largest", 1, 0)).toEqual(casesOf("largest", 1, 9));
  expect(casesOf("largest", 1, 0)).not.toEqual(casesOf("largest", 2, 0));
  expect(casesOf("random", 1, 4)).toEqual(casesOf("random", 1, 9).slice(0, 4));
});
