import { describe, expect, test } from "vitest";
import { ENGINES, failure, generated, inChunks } from "../helpers.js";

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];
const STORE = generated("shopping", { customers: 300, registers: 3, shape: "busy", payments: 9 });
const [HEADER, ...ROWS] = STORE.trimEnd()
  .split("\n")
  .map((line) => line.split(" "));
const table = (rows, order, gap = ",") => rows.map((row) => `${order.map((at) => row[at]).join(gap)}\n`).join("");
const named = (names, order, gap = ",", rows = ROWS) => `${HEADER.join(gap)}\n${table([names, ...rows], order, gap)}`;
const NAMES = ["arrival", "service", "register"];

describe.each(ENGINES)("$engine", ({ solver }) => {
  const answers = async (text) => {
    const found = [];
    for await (const { answer } of solver.solveBatch("shopping", text)) found.push(answer);
    return found;
  };

  test("reads the service time from the column of that name", async () => {
    const notes = [];
    const text = "3,4,2,1,1\narrival,register,service\n1,1,3\n1,2,3\n1,3,3\n2,1,1\n";
    expect((await solver.solve("shopping", text, { onNote: (note) => notes.push(note) })).answer).toBe(4);
    expect(notes).toEqual(['line 2: read the columns by the names "arrival,register,service"']);
  });

  test.each([
    [NAMES, ","],
    [["arrival", "service-time", "register"], " "],
    [["arrival (s)", "service: [s]", "register:"], " "],
    [["'arrival'", "'service (at register)'", "'register'"], ","],
    [["arrivals", "serviceTimes", "registers"], ";"],
    [["ARRIVAL_TIME", "Service Time", "Register"], "\t"],
    [['"Arrival (s)"', '"service time [s]"', '"register number"'], ","],
  ])("reads columns named %j in every order", async (names, gap) => {
    const expected = await solver.read("shopping", STORE);
    for (const order of ORDERS) {
      expect(await solver.read("shopping", named(names, order, gap))).toEqual(expected);
      expect(await solver.read("shopping", inChunks(named(names, order, gap), [50]))).toEqual(expected);
    }
  });

  test.each(ORDERS)("names the right field of a bad row, in the order %i %i %i", async (...order) => {
    const text = named(NAMES, order, ",", ROWS.with(200, [ROWS[200][0], 2, 77]));
    expect((await failure(solver.solve("shopping", text))).message).toMatch(
      /^line 203: register of customer 201 is 77/,
    );
  });

  test.each([
    [["register", "t", "s"], "put register in column 1, and not in column 3"],
    [["t", "arrival", "r"], "put arrival in column 2, and not in column 1"],
    [["service", "arrival", "till"], "put service-time in column 1, and not in column 2"],
    [["arrival_time", "register_id", "service_duration"], "put register in column 2, and not in column 3"],
    [["arrival", "duration", "register,service"], "put service-time in column 4, and not in column 2"],
    [["arrival", "Arrivals", "register"], "put arrival in column 2, and not in column 1"],
  ])("refuses the names %j, which leave the order in doubt", async (names, words) => {
    expect(await failure(solver.solve("shopping", named(names, ORDERS[0])))).toMatchObject({
      line: 2,
      message: expect.stringContaining(words),
    });
  });

  test.each([
    "Arrival\tCash register\tDuration",
    "Arrival minute\tRegister\tDuration",
    '"Arrival" "Cash register" "Duration"',
    "Arrival  Cash register  Duration",
    "Time (arrival),Till (register),Time (service)",
    "t[arrival] id[register] t[service]",
    "minute of arrival register length",
    "arrival,register #,service",
    "arrival,register",
    "arrival,register,register",
  ])("sees that %j has the register out of its place", async (names) => {
    expect((await failure(solver.solve("shopping", STORE.replace("\n", `\n${names}\n`)))).message).toMatch(
      /^line 2: the names .* put register (in column 2|elsewhere), and not in column 3/,
    );
  });

  test.each(["her service arrival time of day", "her service arrival and register"])(
    "sees that %j has the arrival after the service",
    async (names) => {
      expect((await failure(solver.solve("shopping", STORE.replace("\n", `\n${names}\n`)))).message).toMatch(
        "put arrival elsewhere, and not in column 1",
      );
    },
  );

  test("keeps the usual order where no known name is out of its place", async () => {
    const expected = await solver.read("shopping", STORE);
    for (const names of [
      "arrival,length,till",
      "a,b,register",
      "arrived,service_min,register_id",
      "arrival,service,register,notes",
      "Arrival\tDuration\tCash register",
      "Time of arrival\tLength\tRegister",
      "time of arrival length cash register",
      "arrival time,time at register,register",
    ]) {
      expect(await solver.read("shopping", `${HEADER}\n${names}\n${table(ROWS, ORDERS[0])}`)).toEqual(expected);
    }
  });

  test("gives each case of a batch its own order, and guesses none", async () => {
    const { answer } = await solver.solve("shopping", STORE);
    const [usual, turned, bare] = [named(NAMES, ORDERS[0]), named(NAMES, ORDERS[3]), STORE.replaceAll(" ", ",")];
    expect(await answers(turned + usual + bare + turned)).toEqual(Array(4).fill(answer));
    for (const next of [bare, named(["a", "b", "c"], ORDERS[0])])
      expect((await failure(answers(turned + next))).message).toMatch(/^line 2: case 2: the names on this line change/);
  });

  test.each([
    "M N K D S",
    "registers,customers,start,payments,browse-time",
    "registers customers payments start-time browsing-time",
    "arrival,register,service",
  ])("refuses the title %j, which gives another order", async (title) => {
    expect((await failure(solver.solve("shopping", `${title}\n${STORE}`))).message).toMatch(/^line 1: .*another order/);
  });

  test("reads a plan's columns by their names", async () => {
    const { answer, checkouts } = await solver.solve("shopping", STORE, { explain: true });
    const rows = checkouts.map(({ register, joins, pays }) => [register, joins, pays]);
    const legal = { legal: true, time: answer };
    for (const order of ORDERS) {
      for (const below of [[], [["---", "---", "---"]], [["(no.)", "(s)", "(s)"]]]) {
        const plan = `My plan\n${table([["Register", "joins", "PAYS"], ...below, ...rows], order)}`;
        expect(await solver.check("shopping", STORE, plan)).toMatchObject(legal);
      }
    }
    for (const sentence of ["she joins a register and pays", "She pays twice"])
      expect(await solver.check("shopping", STORE, `${sentence}\n${table(rows, ORDERS[0])}`)).toMatchObject(legal);
    expect(await failure(solver.check("shopping", STORE, `pays,a,b\n${table(rows, ORDERS[5])}`))).toMatchObject({
      code: "BAD_PLAN",
      message: expect.stringMatching(/^line 1: .* put pays in column 1/),
    });
  });
});
