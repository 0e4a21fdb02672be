// Trips a second on an indexed store of a million customers, against searching every register in every round.
import { createSolver, generate, type Store, type Trip } from "makespan";
import { median } from "../src/bench/statistics.js";
import { figure } from "../src/support/text.js";

type Answer = (trip: Trip) => number;

function searchEveryRegister({ registerCount, arrivals, serviceTimes, registers }: Store): Answer {
  const lists = Array.from({ length: registerCount }, () => ({ joined: [] as number[], finished: [] as number[] }));
  for (let customer = 0; customer < arrivals.length; customer++) {
    const { joined, finished } = lists[registers[customer] - 1];
    joined.push(arrivals[customer]);
    finished.push(Math.max(finished.at(-1) ?? 0, arrivals[customer]) + serviceTimes[customer]);
  }
  const queues = lists.map(({ joined, finished }) => [Float64Array.from(joined), Float64Array.from(finished)]);
  return ({ payments, browseTime, start }) => {
    let now = start;
    for (let payment = 0; payment < payments; payment++) {
      now += browseTime;
      let soonest = Infinity;
      for (const [joined, finished] of queues) {
        let low = 0;
        for (let high = joined.length; low < high;) {
          const middle = (low + high) >> 1;
          if (joined[middle] <= now) low = middle + 1;
          else high = middle;
        }
        soonest = Math.min(soonest, low > 0 ? finished[low - 1] : 0);
      }
      now = Math.max(now, soonest);
    }
    return now - start;
  };
}

const TRIPS = Array.from({ length: 100 }, (_, index) => ({
  payments: 1000,
  browseTime: 1 + (index % 20),
  start: 9000 * index,
}));

const solvers = await Promise.all([createSolver({ engine: "wasm" }), createSolver({ engine: "ts" })]);
for (const registers of [100, 1000]) {
  const store = await solvers[0].read(
    "shopping",
    generate("shopping", { customers: 1e6, registers, maxService: 2 * registers }),
  );
  const ways = new Map<string, Answer>([["every register", searchEveryRegister(store)]]);
  for (const solver of solvers) {
    const indexed = solver.indexStore(store);
    ways.set(solver.engine, (trip) => indexed.trip(trip).answer);
  }
  const rates = new Map([...ways.keys()].map((name) => [name, [] as number[]]));
  const answers = new Set<string>();
  for (let run = 0; run < 7; run++) {
    for (const [name, answer] of ways) {
      const began = performance.now();
      answers.add(TRIPS.map(answer).join());
      rates.get(name)?.push((1000 * TRIPS.length) / (performance.now() - began));
    }
  }
  if (answers.size > 1) throw new Error("the answers disagree");
  console.log(
    `${registers} registers, trips a second: ${[...rates].map(([name, all]) => `${name} ${figure(median(all))}`).join(", ")}`,
  );
}
