import type { ProblemName, Recipe, Trip } from "../index.js";
import { GENERATORS } from "../solver/generate.js";
import { messageOf } from "../support/errors.js";
import { wireActions } from "./actions.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { CATALOGUES } from "./examples.js";
import { fromFragment, type Shared } from "./link.js";
import type { Input, Question } from "./protocol.js";
import { RacePanel } from "./race-panel.js";
import { ResultView } from "./result-view.js";
import { TripControls } from "./trip-controls.js";
import { Dropped, Refused, WorkerClient } from "./worker-client.js";

const REDRAW_AFTER_MS = 200;
// Beyond this a new width is not worth solving again for; the picture scales instead.
const REDRAW_WITHIN_MS = 300;

const examples = byId<HTMLSelectElement>("example");
const shapes = byId<HTMLSelectElement>("shape");
const size = byId<HTMLInputElement>("size");
const engine = byId<HTMLSelectElement>("engine");

let problem: ProblemName = "shopping";
let trip: Trip | undefined;
let seed = 1;
let readsAs: string | undefined;
let drawn = { width: 0, milliseconds: Infinity };
/** What each problem's editor held when the user left it. */
const shelved = new Map<ProblemName, { input: Input; example: string }>();

const view = new ResultView();
const worker = new WorkerClient((progress) => view.showProgress(problem, progress));
const racePanel = new RacePanel(question);
const editor = new Editor(() => {
  examples.value = "";
  void inputChanged();
});
const controls = new TripControls((chosen) => {
  trip = chosen;
  void solve();
}, showInvalidTrip);

function question(): Question {
  return { problem, trip, input: editor.input, engine: engine.value as Question["engine"], width: view.width };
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

async function solve(): Promise<void> {
  const asked = question();
  drawn = { width: asked.width, milliseconds: Infinity };
  readsAs = undefined;
  view.beginWork("Solving…");
  try {
    const outcome = await worker.call("solve", asked);
    drawn.milliseconds = outcome.milliseconds;
    editor.showRefusal(undefined);
    view.showOutcome(asked.problem, outcome);
    controls.show(outcome.store, trip);
    if (!controls.areValid) showInvalidTrip();
  } catch (error) {
    showFailure(error);
  }
}

function inputChanged(link?: Shared): Promise<void> {
  trip = link?.trip;
  controls.reset();
  racePanel.clear();
  // A link left in the address bar would bring back the old input on a reload.
  if (!link && location.hash) history.replaceState(null, "", location.pathname + location.search);
  return solve();
}

async function load(source: string | Recipe<ProblemName>): Promise<void> {
  try {
    if (typeof source === "string") await editor.load(source);
    else {
      view.beginWork("Generating…");
      const text = await worker.call("generate", { problem, recipe: source });
      await editor.load(new File([text], `generated-${problem}.txt`));
    }
    await inputChanged();
  } catch (error) {
    showFailure(error);
  }
}

function loadExample(index: number): Promise<void> {
  examples.value = String(index);
  return load(CATALOGUES[problem].examples[index].source);
}

function showProblem(name: ProblemName): void {
  problem = name;
  for (const part of Array.from(document.querySelectorAll<HTMLElement>("[data-problem]")))
    part.hidden = part.dataset.problem !== name;
  for (const tab of Array.from(byId("problems").querySelectorAll("input"))) tab.checked = tab.value === name;
  const catalogue = CATALOGUES[name];
  const own = Object.assign(new Option("Your input", ""), { hidden: true });
  examples.replaceChildren(own, ...catalogue.examples.map(({ title }, index) => new Option(title, String(index))));
  shapes.replaceChildren(...GENERATORS[name].SHAPES.map((shape) => new Option(shape)));
  byId("size-name").textContent = catalogue.size.label;
  Object.assign(size, { value: catalogue.size.initial, max: catalogue.size.most });
  view.clearPlan();
  controls.show(undefined, undefined);
}

async function switchProblem(name: ProblemName): Promise<void> {
  // An input that was typed under the wrong problem goes along to the right one.
  const belongsTo = readsAs === name ? name : problem;
  shelved.set(belongsTo, { input: editor.input, example: examples.value });
  showProblem(name);
  const earlier = shelved.get(name);
  if (!earlier) return loadExample(0);
  examples.value = earlier.example;
  await editor.load(earlier.input.content, earlier.input.name);
  return inputChanged();
}

async function openAddress(): Promise<void> {
  let shared: Shared | undefined;
  let complaint: string | undefined;
  try {
    shared = fromFragment(location.hash);
  } catch (error) {
    complaint = messageOf(error);
  }
  showProblem(shared?.problem ?? problem);
  if (shared) {
    examples.value = "";
    await editor.load(shared.text);
    return inputChanged(shared);
  }
  await loadExample(0);
  if (complaint) editor.showRefusal({ message: complaint });
}

byId("problems").onchange = ({ target }) => void switchProblem((target as HTMLInputElement).value as ProblemName);
examples.onchange = () => void loadExample(Number(examples.value));
engine.onchange = byId("retry").onclick = () => void solve();
byId("generator").onsubmit = (event) => {
  event.preventDefault();
  examples.value = "";
  void load({
    shape: shapes.value,
    seed: seed++,
    [CATALOGUES[problem].size.key]: size.valueAsNumber,
  } as Recipe<ProblemName>);
};
byId("cancel").onclick = () => {
  worker.cancel();
  view.showNoAnswer("Cancelled.", true);
};
wireActions(question, () => view.svg);

let redrawTimer: ReturnType<typeof setTimeout> | undefined;
addEventListener("resize", () => {
  clearTimeout(redrawTimer);
  if (view.width !== drawn.width && drawn.milliseconds < REDRAW_WITHIN_MS)
    redrawTimer = setTimeout(() => void solve(), REDRAW_AFTER_MS);
});
addEventListener("hashchange", () => void openAddress());
void openAddress();
