import fc from "fast-check";
import { expect, test } from "vitest";
import { findFault } from "../../src/judge/exact-text.js";
import { JUDGES } from "../../src/registry/judges.js";
import { generated, seeded } from "../helpers.js";
import { isJudgeInput } from "../oracles/statement.js";
import { PROBLEMS } from "../programs/index.js";

function faultIn(problem, text) {
  const fault = findFault(JUDGES[problem], text);
  return fault && `${fault.line}:${fault.column}: ${fault.message}`;
}

test.each([
  ["", "1:1: expected the number of registers, but found the end of the file"],
  ["\ufeff1 1 1 1 1\n1 1 1\n", "1:1: expected the number of registers, but found a byte order mark"],
  ["1 1  1 1 1\n1 1 1\n", "1:5: expected the number of payments, but found a space"],
  ["1\t1 1 1 1\n1 1 1\n", "1:2: expected a space and then the number of customers, but found a tab"],
  ["1 1 1 1 1\r\n1 1 1\r\n", "1:10: expected a line break after the start time, but found a carriage return"],
  ["1 1 1 1 1 \n1 1 1\n", "1:10: expected a line break after the start time, but found a space"],
  ["1 1 1 1 0\n1 1 1\n", "1:9: the start time is 0, but must be from 1 to 10000"],
  ["1 1 1 1 1\n0 1 1\n", "2:1: the arrival of customer 1 is 0, but must be from 1 to 10000"],
  ["1 1 1 1 1\n1 07 1\n", '2:3: the service time of customer 1 is "07", which has a leading zero'],
  ["1 1 1 1 1\n1 1.0 1\n", '2:3: the service time of customer 1 is "1.0", but must be plain digits'],
  ["1 1 1 1 1\n1 -7 1\n", '2:3: expected the service time of customer 1, but found "-7"'],
  [
    "1 1 1 1 1\n1\u00a01 1\n",
    "2:2: expected a space and then the service time of customer 1, but found the character U+00A0",
  ],
  ["1 1 1 1 1\n1 1 2\n", "2:5: the register of customer 1 is 2, but must be from 1 to 1, the number of registers"],
  ["1 1 1 1 1\n1 1 1", "2:6: expected a line break after the register of customer 1, but found the end of the file"],
  ["1 1 1 1 1\n1 1 1\n\n", "3:1: expected the end of the file, but found an empty line"],
  ["1 2 1 1 1\n2 1 1\n1 1 1\n", "3:1: the arrival of customer 2 is 1, but the one before is 2"],
  ["2 3 1 1 1\n2 1 1\n2 1 2\n2 1 1\n", "4:5: the register of customer 3 is 1, but customer 1 also joins it at 2"],
  ["1000000000000001 1 1 1 1\n1 1 1\n", "1:1: the number of registers is 1000000000000001, but must be from 1 to"],
  [`${"9".repeat(400)} 1 1 1 1\n`, `1:1: the number of registers is "${"9".repeat(40)}…", but must be from 1 to`],
])("finds the first fault of the store %j", (text, fault) => {
  expect(faultIn("shopping", text)).toContain(fault);
});

test.each([
  ["9\n2\n1 2\n0\n", "3:2: expected a line break after the pace of carriage 1, but found a space"],
  ["9\n6\n", "2:1: the number of carriages is 6, but must be from 1 to 5"],
  ["9\n1\n1\n", "4:1: expected the number of wide spots, but found the end of the file"],
  ["9\n1\n1\n1\n9\n", "5:1: the position of wide spot 1 is 9, but must be from 1 to 8, short of the goal"],
  ["9\n1\n1\n2\n4\n4\n", "6:1: the position of wide spot 2 is 4, but wide spot 1 is already there"],
  ["1\n1\n1\n1\n1\n", "4:1: the number of wide spots is 1, but a road of 1 km has room for 0"],
])("finds the first fault of the road %j", (text, fault) => {
  expect(faultIn("hosonagai", text)).toBe(fault);
});

test.each(PROBLEMS)("agrees with the oracle on %s inputs with one edit", (problem) => {
  const inserts = fc.constantFrom("", " ", "\n", "\r", "0", "1", "2", "9", "00", "0000", "-", ".", "e");
  const verdicts = new Set();
  fc.assert(
    fc.property(fc.nat(999), fc.nat(), fc.nat(2), inserts, (seed, place, cut, insert) => {
      const whole = generated(problem, { shape: "tiny", seed });
      const at = place % (whole.length + 1);
      const text = whole.slice(0, at) + insert + whole.slice(at + cut);
      verdicts.add(isJudgeInput(problem, text));
      expect(faultIn(problem, text) === undefined, text).toBe(isJudgeInput(problem, text));
    }),
    seeded(8000),
  );
  expect(verdicts.size).toBe(2);
});
