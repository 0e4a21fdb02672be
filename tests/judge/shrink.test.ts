import { expect, test } from "vitest";
import { Tester } from "../../src/cli/stress/tester.js";
import { varies } from "../../src/cli/stress/reruns.js";
import { search } from "../../src/cli/stress/search.js";
import { shrink } from "../../src/cli/stress/shrink.js";
import { JUDGES } from "../../src/registry/judges.js";
import { isJudgeInput, linesOf, textOf } from "../oracles/statement.js";
import { mistakesOf, outputOf, PROBLEMS } from "../programs/index.js";

const NEED_SIZE = ["infinity-too-small", "array-of-1000-customers"];
const ENDED = { ms: 1, idleMs: 0, timedOut: false, isOutputEndless: false, exit: 0, errors: "" };

/** Stress-tests a function in place of a process, and keeps the inputs that it was given. Only runs take time. */
async function stress(problem, behave, { seed = 1, runs = 200, jobs = 2, judge = JUDGES[problem] } = {}) {
  const inputs = [];
  let [now, running] = [0, 0];
  const tester = new Tester({
    judge,
    jobs,
    limitMs: 2000,
    clock: () => now,
    stop: new AbortController().signal,
    onProgress() {},
    answerTo: async (input) => Number(outputOf(problem, "none", input)),
    async run(input, limits) {
      running++;
      // Runs end out of order, as processes do.
      for (let turns = inputs.push(input) % 3; turns > 0; turns--) await new Promise(setImmediate);
      const run = { ...ENDED, output: outputOf(problem, "none", input), ...behave(input, limits.ms, --running) };
      now += run.ms;
      return run;
    },
  });
  const searched = await search(tester, seed, runs ?? undefined);
  return { inputs, runs: searched.runs, ...(searched.found && (await shrink(tester, searched.found))) };
}

const making = (problem, mistake) => (input) => ({ output: outputOf(problem, mistake, input) ?? "" });
const randomOnly = (problem) => ({ ...JUDGES[problem], edgeCases: () => [], largestCases: () => [] });

/** The input with one number lowered, or with one row, carriage or spot taken out. */
function* neighbours(problem, input) {
  const lines = linesOf(input);
  const counts = problem === "shopping" ? [[0, 1]] : [1, lines[1][0] + 2].map((line) => [line, 0]);
  const edited = (line, column, value) => lines.with(line, lines[line].with(column, value));
  for (const [line, numbers] of lines.entries()) {
    for (const [column, value] of numbers.entries())
      for (let lower = value - 1; lower >= (value > 21 ? value - 1 : 1); lower--) yield edited(line, column, lower);
    for (const [at, column] of counts) yield edited(at, column, lines[at][column] - 1).toSpliced(line, 1);
  }
}

function expectSmallest(problem, mistake, { inputs, failure, end }) {
  const isWrong = (input) => outputOf(problem, mistake, input) !== outputOf(problem, "none", input);
  const smaller = [...neighbours(problem, failure.input)].map(textOf).filter((text) => isJudgeInput(problem, text));
  expect([end, isWrong(failure.input), smaller.filter(isWrong)]).toEqual(["smallest", true, []]);
  expect(JUDGES[problem].size(failure.model)[0]).toBeLessThanOrEqual(5);
  expect(inputs.filter((input) => !isJudgeInput(problem, input))).toEqual([]);
}

const smallBugs = PROBLEMS.flatMap((problem) => mistakesOf(problem).map((mistake) => [problem, mistake])).filter(
  ([, mistake]) => !NEED_SIZE.includes(mistake),
);

// The quick tests take every fourth.
test.each(smallBugs.filter((_, at) => process.env.THOROUGH || at % 4 === 0))(
  "catches %s %s, and shrinks it until nothing can be removed or lowered",
  async (problem, mistake) => {
    expectSmallest(problem, mistake, await stress(problem, making(problem, mistake)));
  },
);

test.each([
  ["shopping", "shortest-queue"],
  ["shopping", "stale-minimum"],
  ["hosonagai", "as-early-as-possible"],
  ["hosonagai", "three-abreast"],
])("random cases alone catch %s %s, with one result on any number of cores", async (problem, mistake) => {
  for (let seed = 1; seed <= 8; seed++) {
    const on = (jobs) => stress(problem, making(problem, mistake), { seed, jobs, judge: randomOnly(problem) });
    const [one, many] = [await on(1), await on(5)];
    expectSmallest(problem, mistake, one);
    expect([many.runs, many.failure.input]).toEqual([one.runs, one.failure.input]);
  }
});

test("a bug that first shows in a long queue is shrunk to a short one", async () => {
  const rows = Array.from({ length: 9000 }, (_, at) => [at + 1, 3, 1]);
  const store = { registerCount: 1, payments: 50, browseTime: 1, start: 1, rows };
  const judge = { ...randomOnly("shopping"), randomCase: () => ["long", store] };
  expectSmallest(
    "shopping",
    "stops-at-10000",
    await stress("shopping", making("shopping", "stops-at-10000"), { judge, runs: 1 }),
  );
});

test("finds the very size from which a program fails", async () => {
  const judge = { ...randomOnly("shopping"), randomCase: () => ["large", JUDGES.shopping.largestCases()[0][1]()] };
  const { failure } = await stress("shopping", (input) => (linesOf(input)[0][1] > 12 ? { exit: 1 } : {}), { judge });
  expect(linesOf(failure.input)).toEqual([[1, 13, 1, 1, 1], ...Array.from({ length: 13 }, (_, at) => [at + 1, 1, 1])]);
});

test("shrinks a hang, but not a slow run to one that ends within the limit", async () => {
  const taking = (msFor) => (input, limitMs) => ({ timedOut: msFor(linesOf(input)[0][0]) > limitMs });
  const hang = await stress(
    "hosonagai",
    taking((distance) => (distance > 5000 ? Infinity : 1)),
  );
  expect([hang.end, hang.failure.kind, hang.failure.input]).toEqual(["smallest", "timeout", "5001\n1\n1\n0\n"]);
  const slow = await stress(
    "hosonagai",
    taking((distance) => distance / 1000),
  );
  expect([slow.end, slow.failure.kind, slow.failure.input]).toEqual(["needs-size", "timeout", "21474837\n1\n100\n0\n"]);
});

test("a wrong answer is not shrunk to an input on which the program hangs", async () => {
  const judge = {
    ...randomOnly("hosonagai"),
    randomCase: () => ["long", { distance: 900, paces: [1], wideSpots: [] }],
  };
  const behave = (input) => (linesOf(input)[0][0] < 100 ? { timedOut: true } : { output: "0" });
  const { end, failure } = await stress("hosonagai", behave, { judge });
  expect([end, failure.kind, failure.input]).toEqual(["smallest", "wrong-answer", "100\n1\n1\n0\n"]);
});

test("shrinking has a time limit on a large input, and none on a small one", async () => {
  async function endFor(customers) {
    const rows = Array.from({ length: customers }, (_, at) => [at + 1, 3, 1]);
    const store = { registerCount: 1, payments: 1, browseTime: 1, start: 1, rows };
    const judge = { ...randomOnly("shopping"), randomCase: () => ["long", store] };
    const behave = (input) => ({ ms: 1000, exit: Number(linesOf(input)[0][1] >= customers) });
    return (await stress("shopping", behave, { judge })).end;
  }
  expect([await endFor(5), await endFor(21)]).toEqual(["smallest", "out-of-time"]);
});

test("by default, a slow program gets the whole suite, and a quicker one random cases for 15 s", async () => {
  const runsAt = async (ms) => (await stress("hosonagai", () => ({ ms }), { runs: null, jobs: 1 })).runs;
  expect([await runsAt(1000), await runsAt(100)]).toEqual([84, 150]);
});

test("does not count a timeout that happens only once", async () => {
  let calls = 0;
  const { runs, failure } = await stress("hosonagai", () => ({ timedOut: ++calls === 3 }), { runs: 10 });
  expect([runs, failure]).toEqual([10, undefined]);
});

test("does not wait again for a program that has slept through the limit on idling", async () => {
  let calls = 0;
  const { runs, failure } = await stress("hosonagai", () => (++calls === 1 ? { timedOut: true, idleMs: 5010 } : {}), {
    jobs: 1,
  });
  expect([runs, failure.kind]).toEqual([1, "timeout"]);
});

test.each([
  ["always wrong alike", false, () => ({ output: "0" })],
  ["wrong one time in 16", true, (call) => (call % 16 === 0 ? { output: "0" } : {})],
  ["right one time in 16", true, (call) => (call % 16 === 0 ? {} : { output: "0" })],
  ["wrong in many ways", true, (call) => ({ output: `-${call}` })],
  ["stopped at many points", false, (call) => ({ timedOut: true, output: `${call}` })],
])("whether a program that is %s varies: %s", async (_, expected, behave) => {
  let calls = 0;
  const { failure, reruns } = await stress("hosonagai", () => behave(++calls));
  expect([reruns.count, varies(failure, reruns)]).toEqual([20, expected]);
});

test.each([1, 30, 100])("makes %i runs when told to, and keeps the largest cases while it can", async (count) => {
  const { runs, inputs } = await stress("hosonagai", () => ({}), { runs: count });
  expect([runs, inputs.length]).toEqual([count, count]);
  expect(inputs.some((input) => input.startsWith("100000000\n"))).toBe(count > 1);
});

test("a store's times can be divided by their common factor in one step", () => {
  const store = { registerCount: 1, payments: 1, browseTime: 6, start: 3, rows: [[9, 12, 1]] };
  const firstTries = Array.from(JUDGES.shopping.shrinkSteps(store), (step) => step.at(step.least));
  expect(firstTries).toContainEqual({ ...store, browseTime: 2, start: 1, rows: [[3, 4, 1]] });
});

test("a program that fails beside its own copies is not blamed for that, and a true fault is still shrunk", async () => {
  const right = await stress("hosonagai", (_input, _ms, others) => (others > 0 ? { output: "0" } : {}));
  expect([right.runs, right.failure]).toEqual([200, undefined]);
  const isWrong = (input) => linesOf(input)[1][0] >= 3;
  const judge = {
    ...randomOnly("hosonagai"),
    edgeCases: () => [["four", { distance: 9, paces: [5, 6, 7, 8], wideSpots: [] }]],
  };
  const wrong = await stress(
    "hosonagai",
    (input, _ms, others) => (others > 0 || isWrong(input) ? { output: "0" } : {}),
    { judge },
  );
  expect(wrong.failure.input).toBe("1\n3\n1\n1\n1\n0\n");
});
