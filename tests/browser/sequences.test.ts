// Actions in a row that could lose work or mislabel it, with real keys in three browsers.
import { expect, test } from "vitest";
import { HOSONAGAI } from "../helpers.js";
import { describeInTabs } from "./tabs.js";

const R = "10 4 2 5 1 4 2 1 7";
const [HOSONAGAI_TAB, SHOPPING_TAB] = ["[value=hosonagai]", "[value=shopping]"];

describeInTabs((open, link) => {
  async function withRoad(text = R) {
    const tab = await open();
    await tab.click(HOSONAGAI_TAB);
    await tab.typeOver("#text", text);
    await tab.stored().toEqual([`${text}|`]);
    return tab;
  }

  test("solves, draws, zooms, plays, checks and races, and keeps the input over a reload", async () => {
    const tab = await withRoad(HOSONAGAI);
    await tab.text("#answer").toBe("421");
    await tab.text("#timing").toContain("WebAssembly");
    await tab.click("#zoom [value='+']");
    await tab.text("#picture").toContain("the whole plan");
    await tab.text("#minute").toBe("minute 189");
    await tab.run(() =>
      Object.assign(document.querySelector("#clock"), { value: "1000" }).dispatchEvent(new Event("input")),
    );
    await tab.text("#minute").toBe("minute 316");
    await tab.click("#play");
    await tab.text("#minute").not.toBe("minute 316");
    await tab.typeOver("#own-plan", "0 200 201 202");
    await tab.text("#verdict").toContain("81 more than the optimum");
    await tab.reload();
    await tab.value("#text").toBe(HOSONAGAI);
    await tab.run(() => (document.querySelector("#workload").value = "own"));
    await tab.click("#with-scalar");
    await tab.click("#run-race");
    await tab.text("#race-note").toContain("round 2");
  });

  test("a plan that is typed in a second tab leaves the first tab's plan for an exercise", async () => {
    const first = await open(link("hosonagai", R, { exercise: "1" }));
    await first.typeOver("#own-plan", "0 3 7");
    await first.text("#verdict").toContain("Right so far: 3 of 4 departures");
    await first.press(" 13");
    await first.text("#verdict").toContain("Optimal");
    await first.click("#share");
    const second = await open(await first.get("#link", "value"));
    await first.close();
    await second.append("#own-plan", "0");
    await second.stored().toEqual([`${R}|0 3 7 13`, `${R}|0 3 7 130`]);
    await second.reload();
    await second.text("#verdict").toContain("not the best");
    await second.text("#answer").toBe("");
  });

  test("one draft that two tabs have picked keeps both their texts", async () => {
    const first = await withRoad();
    const second = await open();
    await second.choose("Patience pays");
    await second.choose(`Yours: ${R}`);
    await second.append("#text", "2");
    await second.stored().toEqual([`${R}2|`, `${R}|`]);
    await first.append("#text", "1");
    await second.stored().toEqual([`${R}1|`, `${R}2|`]);
  });

  test("a plan that was changed is the one that is shown and shared after Undo and a switch", async () => {
    const tab = await withRoad();
    await tab.append("#own-plan", "0 3 7 1");
    await tab.click(SHOPPING_TAB);
    await tab.click(HOSONAGAI_TAB);
    await tab.append("#own-plan", "3");
    await tab.click("#back");
    await tab.text("#answer").toBe("19");
    await tab.click(HOSONAGAI_TAB);
    await tab.value("#own-plan").toBe("0 3 7 13");
    await tab.click("#share");
    await tab.value("#link").toContain("plan=0+3+7+13");
  });

  test("Undo and Ctrl-Z bring back a road that was pasted over", async () => {
    const tab = await withRoad();
    for (const undo of [() => tab.click("#back"), () => tab.press("z", true)]) {
      await tab.pasteOver("#text", HOSONAGAI);
      await tab.text("#answer").toBe("421");
      await undo();
      await tab.value("#text").toBe(R);
      await tab.text("#answer").toBe("53");
    }
    await tab.drafts().toHaveLength(2);
  });

  test("a draft that is emptied on a later visit, or removed, stays away", async () => {
    await (await withRoad()).close();
    const later = await open();
    await later.value("#text").toBe(R);
    await later.empty("#text");
    await later.reload();
    await later.text("#answer-words").toContain("Type or paste");
    await later.stored().toEqual([]);

    await later.typeOver("#text", R);
    const other = await open();
    await other.click("#remove");
    await later.drafts().toEqual([]);
    expect(await other.run(() => document.activeElement.id)).toBe("example");
    await other.click("#back");
    await later.drafts().toEqual([`Yours: ${R}`]);
  });

  test("an idle tab stores nothing, when a draft is emptied key by key or is changed and removed", async () => {
    const first = await withRoad();
    const idle = await open();
    await idle.value("#text").toBe(R);
    await first.backspaceAll("#text");
    await idle.drafts().toEqual([]);
    await first.stored().toEqual([]);

    await first.click("#back");
    await first.value("#text").toBe(R);
    await first.append("#own-plan", "0 3");
    await idle.choose(`Yours: ${R}`);
    await idle.value("#own-plan").toBe("0 3");
    await first.append("#own-plan", " 7");
    await first.click("#remove");
    await idle.reload();
    await idle.value("#own-plan").toBe("0 3");
    await first.stored().toEqual([]);
  });

  test("Undo brings back all of a draft whose input and plan were emptied with Backspace", async () => {
    const tab = await withRoad();
    await tab.append("#own-plan", "0 3 7");
    for (const box of ["#text", "#own-plan"]) await tab.backspaceAll(box);
    await tab.stored().toEqual([]);
    await tab.click("#back");
    await tab.value("#text").toBe(R);
    await tab.stored().toEqual([`${R}|0 3 7`]);
  });

  test("a half-typed store that reads as a road stays a store", async () => {
    const tab = await open();
    await tab.typeOver("#text", "3 2 4 3 0");
    await tab.text("#error-text").toContain("did you mean hosonagai?");
    await tab.click(HOSONAGAI_TAB);
    await tab.text("#answer").toBe("670");
    await tab.click(SHOPPING_TAB);
    await tab.value("#text").toBe("3 2 4 3 0");
    await tab.drafts().toEqual(["Yours: 3 2 4 3 0"]);
  });

  test("an exercise's link opens with the learner's last try, and not with one that they were sent", async () => {
    const exercise = link("hosonagai", R, { exercise: "1" });
    const first = await open(exercise);
    await first.typeOver("#own-plan", "0 3 7");
    await (await open(`${exercise}&plan=0+1`)).value("#own-plan").toBe("0 1");
    await first.close();
    const later = await open(exercise);
    await later.text("#verdict").toContain("Right so far: 3 of 4");
    await later.append("#own-plan", " 13");
    await later.stored().toEqual([`${R}|0 3 7 13`]);
  });

  test("a look at the best plan leaves the last try as the one that an exercise's link opens", async () => {
    const exercise = link("hosonagai", R, { exercise: "1" });
    const first = await open(exercise);
    for (const plan of ["0 5", "0 3"]) await first.typeOver("#own-plan", plan);
    await first.click("#reveal");
    await first.text("#answer").toBe("53");
    await first.close();
    const later = await open(exercise);
    await later.text("#verdict").toContain("Right so far: 2 of 4");
    expect([await later.get("#own-plan", "value"), await later.get("#answer", "textContent")]).toEqual(["0 3", ""]);
  });

  test("a reload makes a large example again, and keeps the plan that was typed for it", async () => {
    const tab = await withRoad();
    await tab.choose("100,000 carriages");
    await tab.text("#file-name").toBe("generated-hosonagai.txt");
    await tab.append("#own-plan", "0 5");
    await tab.stored().toContain("|0 5");
    await tab.reload();
    await tab.value("#own-plan").toBe("0 5");
    await tab.text("#picture").toContain("100,000 carriages");
  });

  test("Back to the editor leaves a long paste, also after a reload", async () => {
    const tab = await withRoad();
    await tab.pasteOver("#text", HOSONAGAI + `${" ".repeat(99)}\n`.repeat(1100));
    for (const isReloaded of [false, true]) {
      if (isReloaded) await tab.reload();
      await tab.text("#answer").toBe("421");
      expect(await tab.get("#editor", "hidden")).toBe(true);
      await tab.click("#close-file");
      await tab.value("#text").toBe(R);
      await tab.click("#back");
    }
  });

  test("a link is of the page as it is, and a teacher's page stays hers", async () => {
    const tab = await withRoad();
    await tab.click("#share");
    await tab.text("#share-note").toMatch(/^(Link copied|Copy the link from)/);
    await tab.click("#as-exercise");
    await tab.text("#share-note").toContain("out of date");
    await tab.click("#share");
    await tab.value("#link").toContain("exercise=1");
    await tab.reload();
    await tab.text("#answer").toBe("53");

    await tab.click("#as-exercise");
    await tab.click("#generator button");
    await tab.text("#picture").toContain("8 carriages");
    expect(await tab.get("#as-exercise", "checked")).toBe(true);
    await tab.append("#text", "x");
    await tab.text("#share-note").toContain("needs an input that can be solved");
    expect(await tab.get("#share", "disabled")).toBe(true);
  });
});
