import { drawSolution } from "../hosonagai/pictures.js";
import type { ProblemName, Progress, SvgOptions } from "../index.js";
import { figure, grouped } from "../support/text.js";
import { byId } from "./dom.js";
import type { Outcome, Question } from "./protocol.js";
import { RoadPlayer } from "./road-player.js";
import { Viewer } from "./viewer.js";
import { WorkerClient } from "./worker-client.js";

// Most answers come sooner than this, and should not make the page flicker.
const SHOW_WORKING_AFTER_MS = 150;

const UNITS: Record<ProblemName, string> = {
  shopping: "time units from entering to her last payment",
  hosonagai: "minutes from the first departure to the last arrival",
};

export class ResultView {
  /** What is on show, while that is the answer to the current input. */
  outcome: Outcome | undefined;
  readonly viewer: Viewer = new Viewer(byId("picture"), (stretch) =>
    this.player.showStretch(stretch, this.viewer.options.width ?? 0),
  );
  private readonly player = new RoadPlayer((share) => this.viewer.showCursor(share));
  private readonly drawer = new WorkerClient();
  private readonly progress = byId<HTMLProgressElement>("progress");
  private workingTimer: ReturnType<typeof setTimeout> | undefined;
  private question: Question | undefined;

  constructor() {
    for (const button of Array.from(byId("zoom").querySelectorAll("button")))
      button.onclick = () => this.viewer.move(button.value);
  }

  beginWork(words: string): void {
    this.outcome = undefined;
    this.workingTimer ??= setTimeout(() => {
      this.showNoAnswer(words);
      this.progress.removeAttribute("value");
      byId("working").hidden = false;
    }, SHOW_WORKING_AFTER_MS);
  }

  showProgress({ stage, done, total, lowerBound }: Progress): void {
    if (byId("working").hidden) return;
    if (total) this.progress.value = done / total;
    if (!this.outcome)
      byId("timing").textContent = stage === "reading" ? `${grouped(Math.round(done / 1e6))} MB read` : "";
    else if (lowerBound !== undefined && lowerBound > this.outcome.lowerBound) {
      this.outcome.lowerBound = lowerBound;
      byId("timing").textContent = describeGap(this.outcome);
    }
  }

  showNoAnswer(words: string): void {
    this.outcome = undefined;
    this.headline("", words, "");
  }

  /** Keeps the best timetable so far, if there is one. */
  showStopped(): void {
    const { outcome, question } = this;
    if (outcome && question) this.showOutcome(question, outcome, false);
    else this.showNoAnswer("Stopped.");
    byId("retry").hidden = false;
    byId("retry").focus();
  }

  showOutcome(question: Question, outcome: Outcome, isWorking: boolean): void {
    const { answer, lowerBound, timetable } = outcome;
    const engine = outcome.engine === "wasm" ? "WebAssembly" : "TypeScript";
    const work = question.problem === "shopping" ? "reading, solving and drawing" : "reading and solving";
    const timing = [`${engine} took ${figure(outcome.milliseconds)} ms for ${work}`, ...outcome.notes].join(". ");
    [this.outcome, this.question] = [outcome, question];
    if (lowerBound === answer) this.headline(grouped(answer), UNITS[question.problem], `${timing}.`);
    else
      this.headline(
        grouped(answer),
        `minutes, in the best timetable ${isWorking ? "so far" : "found"}`,
        describeGap(outcome),
      );
    byId("working").hidden = !isWorking;
    byId("words").hidden = !outcome.words;
    byId("plan-text").textContent = outcome.words ?? "";
    this.player.load(timetable);
    if (timetable) {
      const draw = (svg: SvgOptions): string =>
        drawSolution({ ...timetable, lowerBound: outcome.lowerBound }, { svg, name: question.input.name });
      this.viewer.show(draw(this.viewer.options), draw);
    } else this.viewer.show(outcome.svg, (svg) => this.drawer.call("drawStore", { ...question, svg }));
    byId("zoom").hidden = !this.viewer.svg;
    byId<HTMLButtonElement>("save-svg").disabled = byId<HTMLButtonElement>("save-json").disabled = !this.viewer.svg;
  }

  /** Another problem's picture would mislead, even dimmed. */
  clearPlan(): void {
    this.player.load(undefined);
    this.viewer.show(undefined);
    byId("words").hidden = byId("zoom").hidden = true;
  }

  private headline(answer: string, words: string, timing: string): void {
    clearTimeout(this.workingTimer);
    this.workingTimer = undefined;
    byId("working").hidden = byId("retry").hidden = true;
    byId("answer").textContent = answer;
    byId("answer-words").textContent = words;
    byId("timing").textContent = timing;
    byId("action-note").textContent = "";
    byId("result").classList.toggle("stale", answer === "");
    for (const part of ["view", "words"]) byId(part).inert = answer === "";
    for (const id of ["save-json", "save-svg"]) byId<HTMLButtonElement>(id).disabled = answer === "";
  }
}

function describeGap({ answer, lowerBound }: Outcome): string {
  return `No timetable takes less than ${grouped(lowerBound)}: a gap of ${figure((100 * (answer - lowerBound)) / answer)}%.`;
}
