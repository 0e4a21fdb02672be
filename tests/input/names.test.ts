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

const [S, TWO] = ["2,2,1,1,0\n", "1,1,2\n1,2,2\n"];
const TRIP = { registers: 1, payments: 1, browseTime: 1, start: 2 };
// The two rows give 3 as arrival, register and service, and 1 in the usual order.
const RESULTS = [
  ...["# arrival,register,service", "# arrival register service", "arrival,till,duration", "a,c,b", "a_i c_i b_i"].map(
    (names) => ["shopping", `${S}${names}\n${TWO}`, 3],
  ),
  ...[
    "Arrival\tCash register\tDuration",
    '"Arrival" "Cash register" "Duration"',
    "arrival,register #,service",
    "arrival,register,length",
  ].map((names) => ["shopping", `${S}${names}\n${TWO}`, 3]),
  ...["a,b,register", "arrived,service_min,register_id", "arrival,service,register,notes", "# Ankunft,Kasse,Dauer"].map(
    (names) => ["shopping", `${S}${names}\n${TWO}`, 1],
  ),
  ...[
    "Ankunft,Kasse,Dauer",
    "到着 時間 レジ",
    "register,t,s",
    "arrival,register",
    "id,arrival,service",
    "arrival and service",
    "arrival,departure,register",
    "id,arrival,x,register",
    "arrival,service,duration,register",
  ].map((names) => ["shopping", `${S}${names}\n${TWO}`, "--columns"]),
  ["shopping", `${S}Ankunft,Kasse,Dauer\n${TWO}`, 3, { columns: ["Ankunft", "Dauer", "Kasse"] }],
  ["shopping", `${S}# Ankunft Kasse Dauer\n${TWO}`, 3, { columns: ["ankunft", "dauer", "kasse"] }],
  ["shopping", `${S}Ankunft,Kasse,Zeit\n${TWO}`, 'no column "Dauer"', { columns: ["Ankunft", "Dauer", "Kasse"] }],
  ["shopping", S + TWO, "no row of those names", { columns: ["Ankunft", "Dauer", "Kasse"] }],
  ["shopping", `Ankunft,Kasse,Dauer\n${TWO}`, "--columns"],
  ["shopping", `${S}# arrival,register,service\narrival,register,service\n${TWO}`, 3],
  ["shopping", `${S}arrival,register,service\n1 1 2 1\t2 2`, 3],
  ["shopping", `${S}arrival (min),register,service (s)\n${TWO}`, "different units"],
  ["shopping", `arrival_time,register_id,service_time\n${S}${TWO}`, "another order"],
  ["shopping", `# arrival,register,service\n${S}${TWO}`, "another order"],
  ["shopping", `arrival,service,register\n${S}${TWO}`, 1],
  ["shopping", `# customers arrive at registers\n${S}${TWO}`, 1],
  ["shopping", `Customers and registers\nThis is a small store\nN,M,K,D,S\n${S}${TWO}`, 1],
  ["shopping", "# N M D K S\n1,1,5,2,0\n1,9,1", "another order"],
  ["shopping", "1,1,5,2,0 # N M D K S\n1,9,1", "another order"],
  ["shopping", "registers,customers,browse_time,num_payments,start\n1,1,5,2,0\n1,9,1", "another order"],
  ["shopping", "Kassen,Kunden,Dauer,Zahlungen,Beginn\n1,1,5,2,0\n1,9,1", "row of names"],
  [
    "shopping",
    "id,arrival,service,register\n1,1,5,1\n2,3,4,1",
    "give --registers, --payments, --browse-time, --start$",
  ],
  ["shopping", "id,arrival,service,register\n1,1,5,1\n2,3,4,1", "give --start$", { ...TRIP, start: undefined }],
  ["shopping", "id,arrival,service,register\n1,1,5,1\n2,3,4,1", 8, TRIP],
  ["shopping", `2 2 1 1 0\narrival,register,service\n${TWO}`, 3],
  ["shopping", `${S},arrival,register,service\n0,1,1,2\n1,1,2,2`, 3],
  ["shopping", `${S}arrival,register,service\n${TWO}`, 1, { registers: 3 }],
  ["shopping", `${S}arrival,register,service # as exported\n1,1,2 # arrival, register, service\n#x\n1,2,2`, 3],
  ["shopping", `${S}# arrival,note,register,service\n1,a,1,2\n1,b,2,2`, 3],
  ["shopping", "300,1,1,1,100\narrival,service,register\n100,500,100", 1],
  ["shopping", `"Hello\n"2" "2" "1" "1" "0"\n${TWO.replaceAll(",", " ")}`, 1],
  ["shopping", "Name,Tag,Ankunft,Kasse,Dauer\nBob,3 May,1,1,2", "--columns"],
  ["hosonagai", "My road, Monday\n100,2\n1,2\n0", 201],
  ["shopping", `${S}arrival_s,register,service_min\n${TWO}`, "different units"],
  ["shopping", `${S}arrival_s,register,service (seconds)\n${TWO}`, 3],
  ["shopping", "joined,seconds,till\n1,20,1", "REGISTER$", TRIP],
  ["shopping", "1,20,1\n2,30,1\n3,40,1", "a table needs a row of names", TRIP],
  ["shopping", "arrival|service|register\n1|20|1", "save the file as CSV", TRIP],
  ["hosonagai", "length 100\n2\n1\n2\n0", "ambiguous"],
  ["hosonagai", "distance,100\n3\n2,1,1\n1\n2", "ambiguous"],
  ["hosonagai", "length,carriages,spots\n100,3,1\n2,1,1\n50", "another order"],
  ["hosonagai", "Länge,Wagen,Stellen\n100,3,1\n2,1,1\n50", "row of names"],
  ["hosonagai", "length,carriages\n100,2\n1,2\n0", 201],
  ["hosonagai", "Sample Input 1\n100\n2\n1\n2\n0", 201],
];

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
    await solver.solve("shopping", text.replace("service", "length"), { onNote: (note) => notes.push(note) });
    expect(notes[1]).toMatch(/, taking "length" as service$/);
    await solver.solve("shopping", `${S}# arrival service register\n${TWO}`, { onNote: (note) => notes.push(note) });
    expect(notes).toHaveLength(2);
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

  test.each(RESULTS)("%s %j gives %s", async (problem, text, expected, options) => {
    for (const source of [text, inChunks(text, [1])]) {
      const found = await solver.solve(problem, source, options).catch((error) => error);
      expect(found.answer ?? `${found.name} ${found.message}`).toEqual(
        typeof expected === "number" ? expected : expect.stringMatching(new RegExp(`^InputError .*${expected}`)),
      );
    }
  });

  test.each(["#", "# "])("a comment %j of names is seen among rows that a kernel reads", async (mark) => {
    const [comment, rows] = [`${mark}arrival register service\n`, "1 1 1\n".repeat(9000)];
    const error = await failure(solver.solve("shopping", `1 18000 1 1 0\n${rows}${comment}${rows}`));
    expect(error.message).toMatch(/^line 9002: .*another order/);
    expect((await solver.solve("shopping", `1 18000 1 1 0\n${comment}${rows}${comment}${rows}`)).answer).toBe(18_001);
  });

  test.each(["arrival,register,service", "# arrival,register,service", "arrival,register,service,id,note"])(
    "a batch with %j in every case gets one note at most",
    async (names) => {
      const more = ",7".repeat(names.split(",").length - 3);
      const text = `2,2,1,1,0\n${names}\n1,1,2${more}\n1,2,2${more}\n`.repeat(3000);
      const [notes, found] = [[], []];
      for await (const { answer } of solver.solveBatch("shopping", text, { onNote: (note) => notes.push(note) }))
        found.push(answer);
      expect([found, notes.length]).toEqual([Array(3000).fill(3), more ? 0 : 1]);
    },
  );

  test("gives each case of a batch its own order, and guesses none", async () => {
    const { answer } = await solver.solve("shopping", STORE);
    const [usual, turned, bare] = [named(NAMES, ORDERS[0]), named(NAMES, ORDERS[3]), STORE.replaceAll(" ", ",")];
    expect(await answers(turned + usual + bare + turned)).toEqual(Array(4).fill(answer));
    expect((await failure(answers(turned + bare))).message).toMatch(/^line 2: case 2: the names on this line change/);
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
      message: expect.stringMatching(/^line 1: .* have no column "register"/),
    });
  });
});
