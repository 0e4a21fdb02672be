import type { ProblemName, Recipe } from "../index.js";
import { GENERATORS } from "../registry/generate.js";
import { messageOf } from "../support/errors.js";
import { wireActions } from "./actions.js";
import { CheckPanel } from "./check-panel.js";
import { byId } from "./dom.js";
import { allDrafts, findDraft, resumedDraft, type Draft } from "./drafts.js";
import { editableText, Editor } from "./editor.js";
import { CATALOGUES } from "./examples.js";
import { showFacts } from "./exercise.js";
import { readHeader } from "./header.js";
import { Inputs, type Page } from "./inputs.js";
import { fromFragment, type Shared } from "./link.js";
import type { Question } from "./protocol.js";
import { RacePanel } from "./race-panel.js";
import { ResultView } from "./result-view.js";
import { forgetLink, resetSharing, wireSharing } from "./sharing.js";
import { TripControls } from "./trip-controls.js";
import { Dropped, Refused, WorkerClient } from "./worker-client.js";

const menu = byId<HTMLSelectElement>("example");
const shapes = byId<HTMLSelectElement>("shape");
const size = byId<HTMLInputElement>("size");
const engine = byId<HTMLSelectElement>("engine");

let shownProblem: ProblemName | undefined;
let seed = 1;
let readsAs: string | undefined;
let asked: Question | undefined;

const inputs = new Inputs();
const worker: WorkerClient = new WorkerClient((news) => {
  if ("progress" in news) view.showProgress(news.progress);
  else if (asked) view.showOutcome(asked, news.best, true);
});
const view = new ResultView(worker);
const racePanel = new RacePanel(question);
const checkPanel: CheckPanel = new CheckPanel(question, () => keepChange(inputs.page.content));
const editor = new Editor({
  onTyping(text) {
    keepChange(text);
    inputChanged();
  },
  onFile: (file) => void openFile(file, file.name),
  onUndo: () => inputs.isUntouched && goBack(),
});
const controls = new TripControls((content) => {
  editor.show(content, editor.input.name);
  keepChange(content);
  solveAndCheck();
}, showInvalidTrip);

function question(): Question {
  return {
    problem: inputs.page.problem,
    input: editor.input,
    engine: engine.value as Question["engine"],
    svg: view.viewer.options,
    isExercise: Boolean(inputs.page.isExercise),
  };
}

function keepChange(content: string | File): void {
  inputs.change(content, checkPanel.plan);
  forgetLink();
}

function showInvalidTrip(): void {
  view.showNoAnswer("No answer: K, D and S must be whole numbers of 0 or more.");
}

function showFailure(error: unknown): void {
  if (error instanceof Dropped) return;
  readsAs = error instanceof Refused ? error.readsAs : undefined;
  view.showNoAnswer(`No answer: ${messageOf(error)}`);
  editor.showRefusal(error instanceof Refused ? error : undefined);
}

/** Sets the problem out, and does not solve it. */
async function pose(): Promise<void> {
  asked = undefined;
  view.clear();
  showFacts("");
  try {
    showFacts(await worker.call("read", question()));
  } catch (error) {
    if (!(error instanceof Dropped)) showFacts(`This exercise cannot be read: ${messageOf(error)}`);
  }
}

async function solve(): Promise<void> {
  readsAs = undefined;
  editor.showRefusal(undefined);
  if (inputs.page.isExercise) return pose();
  view.beginWork("Solving…");
  const own = (asked = question());
  try {
    const outcome = await worker.call("solve", own);
    view.showOutcome(own, outcome, false);
    controls.reach(outcome.answer);
    if (!controls.areValid) showInvalidTrip();
  } catch (error) {
    showFailure(error);
  }
}

function solveAndCheck(): void {
  racePanel.clear();
  void solve();
  void checkPanel.check();
}

function inputChanged(): void {
  const { input } = editor;
  controls.lock();
  if (inputs.page.problem !== "shopping") controls.show(undefined);
  else void readHeader(input.content).then((header) => input === editor.input && controls.show(header));
  solveAndCheck();
}

function showProblem(name: ProblemName): void {
  for (const tab of Array.from(byId("problems").querySelectorAll("input"))) tab.checked = tab.value === name;
  if (name === shownProblem) return;
  shownProblem = name;
  for (const part of Array.from(document.querySelectorAll<HTMLElement>("[data-problem]")))
    part.hidden = part.dataset.problem !== name;
  const catalogue = CATALOGUES[name];
  shapes.replaceChildren(...GENERATORS[name].SHAPES.map((shape) => new Option(shape)));
  byId("size-name").textContent = catalogue.size.label;
  Object.assign(size, { value: catalogue.size.initial, max: catalogue.size.most });
  view.clear();
}

function show(page: Page): void {
  const mode = page.isExercise ? "exercise" : "solved";
  document.body.classList.toggle("exercise", mode === "exercise");
  for (const part of Array.from(document.querySelectorAll<HTMLElement>("[data-mode]")))
    part.hidden = part.dataset.mode !== mode;
  showProblem(page.problem);
  editor.show(page.content, page.name);
  checkPanel.open(page.plan);
  resetSharing(page);
  inputChanged();
}

function open(page: Page, isLink = false): void {
  if (!isLink) forgetLink();
  inputs.open(page);
  show(page);
}

function goBack(): boolean {
  const page = inputs.goBack();
  if (!page) return false;
  forgetLink();
  show(page);
  return true;
}

async function openFile(file: File, name?: string, choice?: string): Promise<void> {
  const { problem } = inputs.page;
  open({ problem, content: (await editableText(file)) ?? file, name, plan: "", choice });
}

async function openGenerated(recipe: Recipe<ProblemName>, choice?: string): Promise<void> {
  const { problem } = inputs.page;
  try {
    view.beginWork("Generating…");
    await openFile(
      new File([await worker.call("generate", { problem, recipe })], `generated-${problem}.txt`),
      undefined,
      choice,
    );
  } catch (error) {
    showFailure(error);
  }
}

function openExample(problem: ProblemName, choice = "0"): void {
  const { source } = CATALOGUES[problem].examples[Number(choice)];
  if (typeof source === "string") open({ problem, content: source, plan: "", choice });
  else void openGenerated(source, choice);
}

function openDraft({ key, problem, text, plan, isExercise }: Draft, isOwn: boolean): void {
  open({ problem, content: text, plan, choice: key, isOwn, isExercise });
}

/** Another window may have the newest draft open, so typing here makes a copy. */
function openNewest(problem: ProblemName | undefined): void {
  const draft = allDrafts().find(
    (candidate) => candidate.text !== "" && candidate.problem === (problem ?? candidate.problem),
  );
  if (draft) openDraft(draft, false);
  else openExample(problem ?? "shopping");
}

function switchProblem(problem: ProblemName): void {
  // An input that was typed under the wrong problem goes along to the right one.
  const page = readsAs === problem ? { ...inputs.page, problem } : inputs.lastOf(problem);
  if (!page) return openNewest(problem);
  const isMoved = readsAs === problem && page.isOwn;
  open(page);
  if (isMoved) keepChange(page.content);
}

async function openLink({ problem, text, trip, plan = "", isExercise }: Shared): Promise<void> {
  const withTrip = trip && (await readHeader(text))?.withTrip;
  const page = { problem, content: trip && withTrip ? withTrip(trip) : text, plan, isExercise };
  open(isExercise ? inputs.asKeptExercise(page) : page, true);
}

function openAddress(): void {
  let complaint: string | undefined;
  try {
    const shared = fromFragment(location.hash);
    if (shared) return void openLink(shared);
  } catch (error) {
    complaint = messageOf(error);
  }
  const resumed = resumedDraft();
  if (complaint) openExample(inputs.page.problem);
  else if (resumed) openDraft(resumed.draft, resumed.isOwn);
  else if (!shownProblem) openNewest(undefined);
  if (complaint) editor.showRefusal({ message: complaint });
}

byId("problems").onchange = ({ target }) => switchProblem((target as HTMLInputElement).value as ProblemName);
menu.onchange = () => {
  const draft = findDraft(menu.value);
  if (draft) openDraft(draft, true);
  else openExample(inputs.page.problem, menu.value);
};
byId("back").onclick = goBack;
byId("close-file").onclick = () => openNewest(inputs.page.problem);
byId("retry").onclick = () => void solve();
engine.onchange = () => void Promise.all([solve(), checkPanel.check()]);
byId("reveal").onclick = () => {
  open({ ...inputs.page, isExercise: false });
  keepChange(inputs.page.content);
  byId("result").focus();
};
byId("generator").onsubmit = (event) => {
  event.preventDefault();
  const { key } = CATALOGUES[inputs.page.problem].size;
  void openGenerated({ shape: shapes.value, seed: seed++, [key]: size.valueAsNumber } as Recipe<ProblemName>);
};
byId("cancel").onclick = () => {
  worker.cancel();
  view.showStopped();
};
wireActions(question, view);
wireSharing(() => inputs.page);
addEventListener("hashchange", openAddress);
openAddress();
