import { expect, test } from "vitest";
import { fromFragment, toFragment, withoutComments } from "../../src/playground/state/link.js";

// Users keep these, so they must open in every later version.
test.each([
  ["#v=1&problem=hosonagai&input=100+2%0A1+2%0A0", { problem: "hosonagai", text: "100 2\n1 2\n0" }],
  [
    "#v=1&problem=shopping&input=%23+%E5%85%A5%0A1+0+%2B1+1+1&trip=5-0-7",
    { problem: "shopping", text: "# 入\n1 0 +1 1 1", boxes: { payments: "5", browseTime: "0", start: "7" } },
  ],
  [
    "#v=1&problem=shopping&registers=3&trip=-0-&input=1",
    { problem: "shopping", text: "1", boxes: { registers: "3", browseTime: "0" } },
  ],
  [
    "#v=1&problem=hosonagai&input=9+1+1+0&exercise=1&plan=0%0A",
    { problem: "hosonagai", text: "9 1 1 0", isExercise: true, plan: "0\n" },
  ],
])("the version 1 link %s", (fragment, shared) => {
  expect(fromFragment(fragment)).toEqual(shared);
  expect(fromFragment(toFragment(shared))).toEqual(shared);
});

test("a link that cannot be read whole is not guessed at", () => {
  expect(fromFragment("#top")).toBeUndefined();
  expect(() => fromFragment("#v=2&problem=shopping&input=1")).toThrow(/newer/);
  expect(() => fromFragment("#v=1&problem=shopping")).toThrow(/damaged/);
  expect(() => fromFragment("#v=1&problem=shopping&input=1&trip=5-0")).toThrow(/damaged/);
  expect(() => fromFragment("#v=1&problem=shopping&input=1&registers=x")).toThrow(/damaged/);
});

test("an exercise loses its comments, but not one that names the columns", () => {
  const rest = "2 2 1 1 0\n# arrival,register,service\n1 1 2\n1 2 2 ";
  expect(withoutComments(`# The answer is 3\n${rest}# she waits`)).toBe(rest);
});
