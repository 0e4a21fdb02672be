import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { describeInBrowser, downloaded, linksTo, serve, textOf } from "./pages.js";
import { ENGINES, generated, HOSONAGAI, ROOT, scratchFolder, SHOPPING } from "../helpers.js";

const FOLDER = `${ROOT}/build/playground`;
const url = await serve(FOLDER);
const link = linksTo(url);

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

const folder = scratchFolder();

describeInBrowser("the playground", (open) => {
  test("opens on a solved example, and follows typing on both engines", async () => {
    const page = await open(url);
    await textOf(page, "#answer").toBe("19");
    await textOf(page, "#timing").toContain("WebAssembly");
    await textOf(page, "#picture").toContain("4 payments in 19 time units");
    await page.selectOption("#engine", "ts");
    await page.fill("#text", SHOPPING);
    await textOf(page, "#answer").toBe("6");
    await textOf(page, "#timing").toContain("TypeScript");
  });

  test("says why nothing is faster, follows the input, and says when it cannot", async () => {
    const page = await open(link("hosonagai", "2 4 3 2 1 1 1 1"));
    await textOf(page, "#answer").toBe("7");
    await page.click("text=Why not faster?");
    await textOf(page, "#proof-text").toContain("carriages 1, 2 and 3 are level at 1 km");
    await page.fill("#text", generated("hosonagai", { carriages: 33 }));
    await textOf(page, "#proof-text").toContain("can cover at most 32");
    await page.fill("#text", generated("hosonagai", { carriages: 30 }));
    await textOf(page, "#proof-text").toMatch(/The proof goes on\. It is too long to put in words\.$/);
    await page.fill("#text", "2 4 x");
    await textOf(page, "#proof-text").toBe("");
  });

  test("falls back under a policy that forbids wasm", async () => {
    const page = await open(await serve(FOLDER, { headers: { "content-security-policy": "script-src 'self'" } }));
    await textOf(page, "#answer").toBe("19");
    await textOf(page, "#timing").toMatch(/TypeScript.*wasm cannot run here/);
  });

  test("typed input outlasts an example, the other tab, a link and a reload, and Undo brings it back", async () => {
    const page = await open(url);
    const typed = "1 1 1 1 0\n1 8 1";
    const text = () => expect.poll(() => page.inputValue("#text"), { timeout: 60_000 });
    await page.fill("#text", typed);
    await page.fill("#own-plan", "1 1 9");
    await page.selectOption("#example", "1");
    await text().toBe(SHOPPING);
    await page.keyboard.press("Control+z");
    await text().toBe(typed);
    await page.click("#problems >> text=Hosonagai");
    await textOf(page, "#answer").toBe("670");
    await page.click("#problems >> text=Shopping");
    await page.reload();
    await text().toBe(typed);
    await textOf(page, "#verdict").toBe("Legal: it takes 9, which is optimal.");

    await page.goto(link("shopping", SHOPPING));
    await text().toBe(SHOPPING);
    await page.fill("#text", "2 0 1 1 0");
    await page.reload();
    await text().toBe("2 0 1 1 0");
    await page.selectOption("#example", { label: "Yours: 1 1 1 1 0 1 8 1" });
    await text().toBe(typed);
  });

  test("a duplicated tab overwrites nothing that the first has typed", async () => {
    const page = await open(url);
    await page.fill("#text", "2 0 1 1 0");
    // A tab that another opens gets a copy of its sessionStorage, as a duplicate does.
    const [twin] = await Promise.all([
      page.waitForEvent("popup"),
      page.evaluate(() => void globalThis.open(location.href)),
    ]);
    await twin.fill("#payments", "2");
    await textOf(twin, "#example optgroup").toBe("Yours: 2 0 1 1 0 with K = 2Yours: 2 0 1 1 0");
    expect(await page.inputValue("#text")).toBe("2 0 1 1 0");
  });

  test("drafts that begin alike have names that differ", async () => {
    const page = await open(url);
    for (const end of ["", " ", "  "]) await page.fill("#text", SHOPPING + end);
    await page.fill("#own-plan", "3 5 5");
    const names = await page.locator("#example optgroup:first-of-type option").allTextContents();
    expect(names).toEqual(
      [/…, plan 3 5 5$/, /… \(no\. 2, .*\d/, /… \(no\. 1, /].map((name) => expect.stringMatching(name)),
    );
  });

  test("says so if a draft cannot be stored, and keeps it meanwhile", async () => {
    const page = await open(url);
    await page.evaluate(() => (Storage.prototype.setItem = () => JSON.parse("full")));
    await page.fill("#text", "2 0 1 1 0");
    await textOf(page, "#notice").toContain("no room for your draft");
    await page.selectOption("#example", "1");
    await page.evaluate(() => globalThis.dispatchEvent(new Event("focus")));
    await page.selectOption("#example", { label: "Yours: 2 0 1 1 0" });
    await textOf(page, "#answer").toBe("1");
  });

  test("Solve again, after a Stop while it generates, solves the input that was chosen", async () => {
    const page = await open(url);
    await textOf(page, "#answer").toBe("19");
    // In one turn, so that the generator cannot finish first.
    await page.evaluate(() => {
      Object.assign(document.querySelector("#example"), { value: "3" }).dispatchEvent(new Event("change"));
      document.querySelector("#cancel").click();
    });
    await textOf(page, "#answer-words").toBe("Stopped.");
    await page.click("#retry");
    const { answer } = await ENGINES[0].solver.solve("shopping", generated("shopping", { customers: 1e6 }));
    await textOf(page, "#answer").toBe(answer.toLocaleString("en"));
    await textOf(page, "#picture").toContain("1,000,000 customers");
  });

  test.each([0, 200_000])(
    "a file that is opened again after a reload has its plan and its boxes (%i)",
    async (more) => {
      const page = await open(url);
      const content = SHOPPING + " ".repeat(more);
      await drop(page, "store.txt", content);
      await textOf(page, "#answer").toBe("6");
      await page.fill("#payments", "1");
      await page.fill("#own-plan", "3 5 5");
      await page.reload();
      await textOf(page, "#answer-words").toContain(more ? "Open store.txt again" : "time units");
      await page.selectOption("#example", "2");
      await textOf(page, "#verdict").toBe("");
      await drop(page, "store.txt", content);
      await textOf(page, "#verdict").toBe("Legal: it takes 2, which is optimal.");
      await drop(page, "other.txt", `${content} `);
      await textOf(page, "#answer").toBe("6");
      expect(await page.inputValue("#own-plan")).toBe("");
    },
  );

  test("a file that has changed on disk is called that", async () => {
    const page = await open(url);
    const file = join(folder, "store.txt");
    writeFileSync(file, SHOPPING + " ".repeat(200_000));
    await page.setInputFiles("#file", file);
    await textOf(page, "#answer").toBe("6");
    utimesSync(file, 1, 1);
    await page.selectOption("#engine", "ts");
    await page.fill("#own-plan", "1 2 3");
    for (const part of ["#error-text", "#verdict"])
      await textOf(page, part).toContain("store.txt has changed or moved");
  });

  test("checks a plan, and rings its fault", async () => {
    const page = await open(link("hosonagai", HOSONAGAI));
    await page.fill("#own-plan", "0 80 125 126");
    await textOf(page, "#verdict").toContain("carriage 3 would pass carriage 1 at 62.5 km");
    await textOf(page, "#checked circle").toContain("62.5 km");
    await page.fill("#own-plan", "[0, 200, 201, 202]");
    await textOf(page, "#checked").toContain("The optimum: 421 minutes");
  });

  test.each([
    ["shopping", "register joins pays\n3 5 5\n3", "Right so far: 1 of 3 payments, and no rule is broken. Payment 2"],
    ["shopping", "pays,joins,register\n5,5,3", "Right so far: 1 of 3"],
    ["shopping", "payment,register,joins,waits,pays\n1,3,5,0,5\n", "Right so far: 1 of 3"],
    ["shopping", "My plan\n3 5 5", "Right so far: 1 of 3"],
    ["shopping", "# pays joins register\n4 4 3", "Not legal: for payment 1 she joins at 4"],
    ["shopping", "3 5\n5 3", "Cannot check: "],
    ["hosonagai", "departs\n0\n80", "Right so far: 2 of 4"],
    ["hosonagai", "carriage,pace,departs,arrives\n1,3,0,300\n2,1,80,180", "Right so far: 2 of 4"],
    ["hosonagai", "carriage,departs\n1,0\n2,", "Right so far: 1 of 4"],
    ["hosonagai", "carriage,departs\n1,0\n2\n3,120", "Cannot check: line 3"],
    ["hosonagai", '{"departures": [0, 80, 120, 121]}', "Legal: it takes 421"],
  ])("judges the %s plan %j by the rows that it has", async (problem, plan, verdict) => {
    const page = await open(link(problem, problem === "shopping" ? SHOPPING : HOSONAGAI, { plan }));
    await textOf(page, "#verdict").toContain(verdict);
  });

  test.each([`${HOSONAGAI}421`, "PK\x03\x04 and more"])(
    "a message names no option of the command line (%#)",
    async (text) => {
      const page = await open(link("hosonagai", text));
      await textOf(page, "#error-text").toMatch(/one case at a time|unpack it/);
      await page.fill("#own-plan", "7");
      await page.selectOption("#workload", "own");
      await page.click("#run-race");
      for (const part of ["#verdict", "#race-note"]) await textOf(page, part).toMatch(/one case at a time|unpack it/);
      expect(await page.textContent("main")).not.toMatch(/--|makespan PROBLEM/);
    },
  );

  test("the other problem's input opens under that problem at a click", async () => {
    const page = await open(link("shopping", "100 4 3 1 1 3 2 40 60"));
    await textOf(page, "#error-text").toContain("did you mean hosonagai?");
    await page.click("text=Open it under Hosonagai");
    await textOf(page, "#answer").toBe("421");
  });

  test("solves a dropped file, and downloads a plan that the checker accepts", async () => {
    const page = await open(url);
    await drop(page, "store.txt.gz", gzipSync(SHOPPING));
    await textOf(page, "#answer").toBe("6");
    await textOf(page, "#file-name").toBe("store.txt.gz");
    const verdict = await ENGINES[0].solver.check("shopping", SHOPPING, await downloaded(page, "#save-json"));
    expect(verdict).toMatchObject({ legal: true, excess: 0 });
    expect(await downloaded(page, "#save-svg")).toMatch(/^<svg.*3 payments in 6 time units/s);
  });

  test("an error points at its line", async () => {
    const page = await open(link("hosonagai", "100 2\n1 x\n0"));
    await textOf(page, "#error-text").toBe('line 2: pace of carriage 2 is "x", but must be a whole number');
    await page.click("#error-line");
    await page.keyboard.type("1 2");
    await textOf(page, "#answer").toBe("201");
    expect(await page.isVisible("#error")).toBe(false);
  });

  test("markup in a file's name or a token stays text", async () => {
    const page = await open(url);
    const name = "<img src=x onerror=alert(1)>";
    await drop(page, name, SHOPPING);
    await textOf(page, "#picture").toContain(name);
    await drop(page, name, "1 <b>2</b>");
    await textOf(page, "#error-text").toContain(`${name}:1: number of customers is "<b>2</b>"`);
    expect(await page.locator("main img, main b").count()).toBe(0);
  });

  test("a hard road shows its best timetable as it improves, Stop keeps it even if clicked twice, and the next solve works", async () => {
    const page = await open(link("hosonagai", generated("hosonagai", { shape: "even", carriages: 300, spots: 60 })));
    await textOf(page, "#answer-words").toContain("best timetable so far");
    await textOf(page, "#timing").not.toBe(await page.textContent("#timing"));
    await page.dblclick("#cancel");
    await textOf(page, "#answer-words").toContain("best timetable found");
    await textOf(page, "#timing").toContain("a gap of");
    const plan = JSON.parse(await downloaded(page, "#save-json"));
    const verdict = await ENGINES[0].solver.check("hosonagai", await page.inputValue("#text"), plan, {
      bestEffort: true,
      timeLimit: 0.01,
    });
    expect([plan.optimal, verdict.legal, verdict.time]).toEqual([false, true, plan.answer]);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
    await page.evaluate(() => {
      const answer = document.querySelector("#answer");
      globalThis.answers = [];
      const note = () => globalThis.answers.push(Number(answer.value.replaceAll(",", "")));
      new MutationObserver(note).observe(document.querySelector("#result"), { subtree: true, attributes: true });
    });
    await page.click("#retry");
    await page.waitForSelector("#progress[value]");
    expect(await page.evaluate(() => Math.max(...globalThis.answers))).toBe(plan.answer);
    await page.fill("#text", "100 2 2 1 0");
    await textOf(page, "#answer").toBe("200");
  });

  test("plays a timetable, by keyboard at phone width", async () => {
    const page = await open(url, { viewport: { width: 360, height: 640 }, colorScheme: "dark" });
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await textOf(page, "#answer").toBe("670");
    await page.focus("#play");
    await page.keyboard.press("Enter");
    const place = () => page.getAttribute("#picture .cursor", "style");
    await expect.poll(place, { timeout: 60_000 }).not.toBe(await place());
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("generates an input", async () => {
    const page = await open(url);
    await page.fill("#size", "20000");
    await page.click("#generator button");
    await textOf(page, "#picture").toContain("20,000 customers");
    const { answer } = await ENGINES[0].solver.solve("shopping", generated("shopping", { customers: 20_000 }));
    await textOf(page, "#answer").toBe(answer.toLocaleString("en"));
  });
});
