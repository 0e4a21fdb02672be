// What browsers.ts runs in a page to measure makespan/worker. Each trial resolves to its figures, with their words.
/* global AbortController, File, performance, setInterval, clearInterval, setTimeout */
import { createWorkerSolver } from "./makespan-worker.js";
import { createSolver, generate } from "./makespan.js";

const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));
const fileOf = (problem, recipe) => new File([...generate(problem, recipe)], "input.txt");

/** The median milliseconds of each solve. They run by turns, and the first round only warms up. */
async function race(solves, rounds) {
  const [times, answers] = [solves.map(() => []), new Set()];
  for (let round = 0; round <= rounds; round++) {
    for (const [index, solve] of solves.entries()) {
      await sleep(50);
      const began = performance.now();
      answers.add((await solve()).answer);
      if (round > 0) times[index].push(performance.now() - began);
    }
  }
  if (answers.size > 1) throw new Error("the solvers disagree");
  return times.map((taken) => taken.sort((a, b) => a - b)[rounds >> 1]);
}

export async function file() {
  const store = fileOf("shopping", { customers: 1e7 });
  const [library, worker] = [await createSolver(), await createWorkerSolver()];
  let longestStall = 0;
  async function watched() {
    let last = performance.now();
    function tick() {
      longestStall = Math.max(longestStall, performance.now() - last);
      last = performance.now();
    }
    const timer = setInterval(tick, 4);
    const solution = await worker.solve("shopping", store, { onProgress() {} });
    tick();
    clearInterval(timer);
    return solution;
  }
  const [inPage, inWorker] = await race([() => library.solve("shopping", store), watched], 11);
  return [
    ["ms for a File of 10^7 customers", inWorker],
    ["times the library's time", inWorker / inPage],
    ["ms of the page's longest stall", longestStall],
  ];
}

export async function cancel() {
  const solver = await createWorkerSolver({ threads: 2 });
  const store = new File(["9 999999999 9 1 1\n", ...Array(400).fill(new File(["7 2 1\n".repeat(1e6)], ""))], "");
  const hard = fileOf("hosonagai", { shape: "even", carriages: 2000, spots: 40 });
  const long = fileOf("hosonagai", { carriages: 1e7 });
  const road = await solver.read("hosonagai", fileOf("hosonagai", { carriages: 1e6 }));
  const solves = [
    (signal) => solver.solve("shopping", store, { signal }),
    (signal) => solver.solve("hosonagai", hard, { signal }),
    (signal) => solver.solve("hosonagai", long, { signal }),
    (signal) => solver.solveHosonagai(road, { signal, svg: true }),
  ];
  let [rejection, nextAnswer] = [0, 0];
  for (const solve of solves) {
    for (const delay of [20, 100, 300, 600]) {
      const controller = new AbortController();
      const outcome = solve(controller.signal).catch((error) => error);
      await sleep(delay);
      const began = performance.now();
      controller.abort("cancelled");
      if ((await outcome) !== "cancelled") throw new Error("a solve was not cancelled");
      rejection = Math.max(rejection, performance.now() - began);
      if ((await solver.solve("hosonagai", "100 2 1 2 0")).answer !== 201) throw new Error("the next call is wrong");
      nextAnswer = Math.max(nextAnswer, performance.now() - began);
    }
  }
  return [
    ["ms until the slowest rejection", rejection],
    ["ms until the slowest answer to the next call", nextAnswer],
  ];
}

export async function threads() {
  const road = fileOf("hosonagai", { carriages: 1e6, spots: 5 });
  const solvers = await Promise.all([1, 2].map((threads) => createWorkerSolver({ threads })));
  const [one, two] = await race(
    solvers.map((solver) => () => solver.solve("hosonagai", road)),
    5,
  );
  return [
    ["ms for 10^6 carriages on 5 spots, with one thread", one],
    ["times as fast with two threads", one / two],
  ];
}
