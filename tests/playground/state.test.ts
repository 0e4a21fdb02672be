// Random actions in two tabs, on the page's own state, storage and answering. Only the browser and the workers are stand-ins.
import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { answering } from "../../src/playground/effects/answering.js";
import { DraftStorage } from "../../src/playground/effects/storage.js";
import { listed, withDrafts, workOf } from "../../src/playground/state/drafts.js";
import * as inputs from "../../src/playground/state/inputs.js";
import { fromFragment, toFragment, withoutComments } from "../../src/playground/state/link.js";
import { startLoop } from "../../src/playground/state/loop.js";
import { fitsEditor, set } from "../../src/playground/state/model.js";
import { KINDS, retry, stop } from "../../src/playground/state/results.js";
import { copyLink, linkOf, tick } from "../../src/playground/state/sharing.js";
import { moveTo } from "../../src/playground/state/stretch.js";
import { InputError } from "../../src/support/errors.js";

class MemoryStorage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

const OTHER = { shopping: "hosonagai", hosonagai: "shopping" };
const textOf = ({ content, text = content }) => (typeof text === "string" ? text : "");
const paymentsOf = ({ boxes }) => boxes?.payments ?? "";
const lengthOf = (work) => textOf(work).length + paymentsOf(work).length + work.plan.length;
const idOf = (work) =>
  JSON.stringify([work.problem, textOf(work) || work.name, paymentsOf(work), work.plan, Boolean(work.isExercise)]);
const inputOf = (work) => `${work.problem} ${work.content.name ?? work.content} ${paymentsOf(work)}`;

/** Each answer says what it was made for. */
function answerTo(kind, question) {
  if (kind === "generate") return `1 1 1 made ${JSON.stringify(question.recipe)}`;
  if (kind === "copy") return { isOnClipboard: true };
  if (kind === "solve" && textOf(question).endsWith(OTHER[question.problem]))
    throw Object.assign(new InputError("TOO_FEW_NUMBERS", inputOf(question)), { readsAs: OTHER[question.problem] });
  const timetable = question.problem === "hosonagai" ? { departures: [] } : undefined;
  return {
    input: inputOf(question),
    plan: question.plan,
    tellsOptimum: kind !== "facts" && !question.isExercise,
    answer: 1,
    lowerBound: 1,
    timetable,
  };
}

class Tab {
  sessionStorage = new MemoryStorage();
  typed = new Set();
  /** What it held at each of the latest deletions. */
  deleted = [];

  constructor(world) {
    this.world = world;
    this.load("");
  }

  load(fragment) {
    const { world, sessionStorage } = this;
    this.storage = new DraftStorage({ localStorage: world.localStorage, sessionStorage });
    // The workers reply in any order, even to what has been given up.
    const replies = (this.replies = []);
    const later = (kind) => (question) =>
      new Promise((resolve) => replies.push(resolve)).then(() => answerTo(kind, question));
    const answerers = Object.fromEntries(KINDS.map((kind) => [kind, later(kind)]));
    const shown = (this.shown = []);
    this.act = startLoop(
      [this.storage.write, answering(answerers), (state) => shown.push(state)],
      () => `${++world.clock}-x`,
    );
    const before = world.stored();
    this.act(inputs.begin, this.storage.drafts(), this.storage.held(), (state) => linkStep(state, fragment));
    if (!fragment) this.assertTypedSince(before);
  }

  /** Hears what the other tab has stored. */
  listen() {
    const before = this.world.stored();
    this.act(withDrafts, this.storage.drafts());
    this.assertTypedSince(before);
  }

  assertTypedSince(before) {
    for (const id of this.world.stored()) assert(before.has(id) || this.typed.has(id), `${id} was not typed here`);
  }

  get state() {
    return this.shown.at(-1);
  }
}

function linkStep(state, fragment) {
  const { problem, text, boxes, plan = "", isExercise } = fromFragment(fragment) ?? {};
  return problem ? inputs.openLink(state, { problem, content: text, boxes, plan, isExercise }, fragment) : state;
}

/** What the user may expect. */
class World {
  localStorage = new MemoryStorage();
  clock = 0;
  typed = new Set();
  /** Each with the tabs whose Undo may bring it back. */
  removed = new Map();
  /** The inputs of exercises whose answers nobody has asked for. */
  secrets = new Set();
  clipboard = "";
  tabs = [new Tab(this), new Tab(this)];

  stored() {
    return new Set(Object.values(this.localStorage).map((draft) => idOf(JSON.parse(draft))));
  }

  /** A change in place takes the old text's place, unless another tab has just typed that, or this one has only a link's copy. */
  change(tab, action, keepsOld = false) {
    const before = tab.state.open;
    const isHeld = ({ state, lastTyped }) => state.open.key && lastTyped === idOf(before);
    const isOwed =
      keepsOld || !before.key || tab.copy === before || this.tabs.some((other) => other !== tab && isHeld(other));
    action();
    const after = tab.state.open;
    if (after === before) return;
    tab.deleted = lengthOf(after) < lengthOf(before) ? [...tab.deleted, idOf(before)] : [];
    tab.typed.add((tab.lastTyped = idOf(after)));
    if (textOf(after) === "" && after.plan === "" && !(after.name && paymentsOf(after)))
      return tab.deleted.forEach((id) => this.typed.delete(id));
    if (!isOwed) this.typed.delete(idOf(before));
    this.typed.add(idOf(after));
    this.removed.delete(idOf(after));
  }

  remove(tab, work) {
    this.typed.delete(idOf(work));
    this.removed.set(idOf(work), [tab, ...(this.removed.get(idOf(work)) ?? [])]);
  }
}

const typing = (field, newText, replaces) => (tab, world) => {
  const { open } = tab.state;
  if (field === "content" && (open.isExercise || open.recipe || typeof open.content !== "string")) return;
  const text = newText(open[field], `1 1 1 word${++world.clock}`, open);
  const isReplaced = replaces && open[field] !== "";
  if (text !== open[field])
    world.change(tab, () => tab.act(inputs.edit, field, text, isReplaced), isReplaced && text !== "");
};

/** Presses keys one at a time, and the other tab hears of each. */
function press(tab, world, field, keys) {
  for (const key of keys) {
    typing(field, (old) => (key === "\b" ? old.slice(0, -1) : old + key))(tab, world);
    for (const each of world.tabs) each.listen();
  }
}

const typeKeys = (field) => (tab, world) => press(tab, world, field, ` ${++world.clock}`);
const backspace = (field) => (tab, world, number) => press(tab, world, field, "\b".repeat(number));

/** Empties the input and the plan, with Backspace or at a stroke. The draft is then gone, but Undo brings it back. */
function emptyAll(tab, world, number) {
  if (!fitsEditor(tab.state.open.content) || tab.state.open.isExercise || tab.state.open.recipe) return;
  press(tab, world, "plan", "!");
  const whole = tab.state.open;
  for (const field of ["content", "plan"])
    if (number % 3) press(tab, world, field, "\b".repeat(whole[field].length));
    else typing(field, () => "", true)(tab, world);
  world.remove(tab, whole);
  if (number < 5) return;
  ACTIONS.undo(tab, world);
  assert(idOf(tab.state.open) === idOf(whole) && world.stored().has(idOf(whole)), "Undo has not brought it all back");
}

function follow(tab, world, fragment, isNewTab) {
  const before = tab.state.open;
  if (isNewTab) Object.assign(tab, { sessionStorage: new MemoryStorage(), typed: new Set(), lastTyped: undefined });
  if (isNewTab) tab.load(fragment);
  else tab.act(linkStep, fragment);
  const { open } = tab.state;
  if (fromFragment(fragment)?.plan && open !== before && world.typed.has(idOf(open))) tab.copy = open;
  if (fragment && open.isExercise) world.removed.delete(idOf(open));
}

const ACTIONS = {
  typeInput: typeKeys("content"),
  typePlan: typeKeys("plan"),
  backspaceInput: backspace("content"),
  backspacePlan: backspace("plan"),
  emptyAll,
  pasteInput: typing("content", (_, word) => word, true),
  pasteOtherProblem: typing("content", (_, word, { problem }) => `${word} ${OTHER[problem]}`, true),
  pastePlan: typing("plan", (_, word) => word, true),
  emptyInput: typing("content", () => "", true),
  emptyPlan: typing("plan", () => "", true),
  setPayments(tab, world, number) {
    const { isExercise, problem } = tab.state.open;
    if (!isExercise && problem === "shopping")
      world.change(tab, () => tab.act(inputs.editBox, "payments", number ? `${number}` : ""));
  },
  pickDraft(tab, _, number) {
    const entries = listed(tab.state.drafts.filter(({ problem }) => problem === tab.state.open.problem));
    expect(new Set(entries.map(({ name }) => name)).size).toBe(entries.length);
    if (entries.length > 0) tab.act(inputs.openWork, workOf(entries[number % entries.length].draft));
  },
  pickExample: (tab, _, number) => tab.act(inputs.openExample, tab.state.open.problem, number % 4),
  openFile: (tab, world, number) => tab.act(inputs.openFile, new File([], `file${++world.clock}`), `name${number % 2}`),
  returnToEditor: (tab) => tab.act(inputs.returnToEditor),
  generate: (tab) => tab.act(inputs.openGenerated, {}),
  switchProblem: (tab) => tab.act(inputs.switchProblem, OTHER[tab.state.open.problem]),
  undo(tab, world) {
    tab.act(inputs.undo);
    assert(!tab.state.open.key || world.stored().has(idOf(tab.state.open)), "Undo shows an old draft");
    if (world.removed.get(idOf(tab.state.open))?.includes(tab)) world.removed.delete(idOf(tab.state.open));
  },
  remove(tab, world) {
    if (!tab.state.open.key) return;
    world.remove(tab, tab.state.open);
    tab.act(inputs.remove);
  },
  openExercise(tab, world, number) {
    const text = `exercise${++world.clock}`;
    world.secrets.add(text);
    follow(tab, world, toFragment({ problem: tab.state.open.problem, text, isExercise: true }), number % 2);
  },
  reveal(tab, world) {
    if (!tab.state.open.isExercise) return;
    world.secrets.delete(tab.state.open.content);
    tab.act(inputs.reveal);
  },
  tick: (tab, _, number) => tab.act(tick, number % 2 ? "asExercise" : "withPlan", number > 4),
  copyLink(tab, world) {
    tab.act(copyLink);
    world.clipboard = linkOf(tab.state).fragment ?? world.clipboard;
    if (world.clipboard && !fromFragment(world.clipboard).isExercise)
      world.secrets.delete(fromFragment(world.clipboard).text);
  },
  followLink: (tab, world, number) => follow(tab, world, world.clipboard, number % 2),
  sendPlan(tab, world, number) {
    for (const action of ["typePlan", "copyLink"]) ACTIONS[action](tab, world, number);
    follow(tab, world, world.clipboard, true);
  },
  reload(tab) {
    const { open } = tab.state;
    tab.load(inputs.addressOf(tab.state));
    if (typeof open.content === "string" || open.key) expect(idOf(tab.state.open)).toBe(idOf(open));
  },
  laterVisit: (tab, world) => follow(tab, world, "", true),
  duplicate(tab, world) {
    const { sessionStorage, typed } = world.tabs.find((other) => other !== tab);
    Object.assign(tab, { sessionStorage: Object.assign(new MemoryStorage(), sessionStorage), typed: new Set(typed) });
    tab.load("");
  },
  stop: (tab) => tab.act(stop, tab.state.results.generate ? "generate" : "solve"),
  retry: (tab) => tab.act(retry, tab.state.results.generate ? "generate" : "solve"),
  setEngine: (tab, _, number) => tab.act(set, { engine: number % 2 ? "ts" : "wasm" }),
  pan: (tab, _, number) => tab.act(moveTo, number % 2 ? "drawing" : "check", [number, 10]),
};

async function reply(tab, world, count) {
  for (; count > 0 && tab.replies.length > 0; count--) {
    const before = tab.state.open;
    tab.replies.splice((count * 7) % tab.replies.length, 1)[0]();
    for (let turn = 0; turn < 8; turn++) await undefined;
    if (before.recipe && !tab.state.open.recipe) assert.equal(tab.state.open.content, answerTo("generate", before));
    // A plan that was typed while its input was generated now has that input.
    if (before.recipe && !tab.state.open.recipe && world.typed.delete(idOf(before)))
      for (const { typed } of [world, tab]) typed.add(idOf(tab.state.open));
  }
}

// These run for every state, so they use Node's assertions, which are much quicker.
function assertTrueLabels(state, world) {
  const { open, results } = state;
  for (const kind of ["facts", "solve", "drawing", "check"]) {
    const { value, refusal } = results[kind] ?? {};
    if (value ?? refusal) assert.equal(value?.input ?? refusal.message, inputOf(open));
    if (value && kind === "check") assert.equal(value.plan, open.plan);
    if (value?.tellsOptimum) assert(!world.secrets.has(open.content) && !open.isExercise, "the answer is given away");
  }
  const link = fromFragment(linkOf(state).fragment ?? "");
  if (link) assert.equal(link.text, link.isExercise ? withoutComments(open.content) : open.content);
  if (link)
    assert.deepEqual(
      [link.problem, paymentsOf(link), link.plan ?? open.plan],
      [open.problem, paymentsOf(open), open.plan],
    );
  const address = fromFragment(inputs.addressOf(state));
  if (address) assert.equal(idOf({ ...address, plan: address.plan ?? "" }), idOf(open));
}

const command = fc.record({
  action: fc.constantFrom(...Object.keys(ACTIONS), "typeInput", "typePlan", "undo", "pickDraft", "switchProblem"),
  tab: fc.nat(1),
  number: fc.nat(9),
  replies: fc.nat(6),
  // A phone may discard the other tab, which then hears of nothing until it is loaded again.
  isOtherDiscarded: fc.constantFrom(false, false, false, true),
});

test("whatever two tabs do, nothing typed is lost, nothing is mislabelled, and no exercise is given away", async () => {
  const property = fc.asyncProperty(fc.array(command, { maxLength: 50, size: "max" }), async (commands) => {
    const world = new World();
    for (const { action, tab: index, number, replies, isOtherDiscarded } of commands) {
      const [tab, other] = [world.tabs[index], world.tabs[1 - index]];
      tab.lastTyped = undefined;
      ACTIONS[action](tab, world, number);
      if (tab.lastTyped !== idOf(tab.state.open)) tab.lastTyped = undefined;
      await reply(tab, world, replies);
      if (isOtherDiscarded) other.load("");
      for (const each of [other, tab]) each.listen();

      const stored = world.stored();
      for (const id of world.typed) assert(stored.has(id), `${id} is lost`);
      for (const id of world.removed.keys()) assert(!stored.has(id), `${id} has come back`);
      for (const { shown } of world.tabs)
        for (const state of [...shown.splice(0, shown.length - 1), shown[0]]) assertTrueLabels(state, world);
    }
  });
  await fc.assert(property, { seed: 30, numRuns: process.env.THOROUGH ? 2000 : 250 });
});
