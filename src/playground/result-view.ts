import { wordsFor } from "./excerpts/road.js";
import type { Timetable } from "../hosonagai/model.js";
import { drawSolution } from "../hosonagai/present/pictures.js";
import type { ProblemName, Progress, SvgOptions } from "../index.js";
import { figure, grouped } from "../support/text.js";
import { byId } from "./dom.js";
import type { Outcome, Question } from "./protocol.js";
import { RoadPlayer } from "./road-player.js";
import { Viewer, type Picture } from "./viewer.js";
import type { WorkerClient } from "./worker-client.js";

// Most answers come sooner than this, and should not make the page flicker.
const SHOW_WORKING_AFTER_MS = 150;

const UNITS: Record<ProblemName, string> = {
  shopping: "time units from entering to her last payment",
  hosonagai: "minutes from the first departure to the last arrival",
};

export class ResultView {
  /** What is on show, while that is the answer to the current input. */
  outcome: Outcome | undefined;
  readonly viewer: Viewer = new Viewer(byId("picture"), {
    onDrawn: (stretch) => {
      this.player.showStretch(stretch, this.viewer.options.width ?? 0);
      this.showWords();
    },
    onMoved: () => this.showControls(),
  });
  private readonly player = new RoadPlayer((share) => this.viewer.showCursor(share));
  private readonly buttons = Array.from(byId("zoom").querySelectorAll("button"));
  private readonly progress = byId<HTMLProgressElement>("progress");
  private workingTimer: ReturnType<typeof setTimeout> | undefined;
  private question: Question | undefined;

  /** `worker` is the one that solves, as it keeps what a store's other stretches are made from. */
  constructor(private readonly worker: WorkerClient) {
    for (const button of this.buttons) button.onclick = () => this.viewer.move(button.value);
    byId("words").ontoggle = () => this.showWords();
  }

  beginWork(words: string): void {
    this.outcome = undefined;
    this.viewer.rewind();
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
      if (isShort(this.outcome.timetable)) void this.viewer.redraw();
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
    byId("words").hidden = !timetable && !outcome.excerpt;
    this.player.load(timetable);
    if (timetable) {
      const draw = (svg: SvgOptions): Picture => ({
        svg: drawSolution(withBound(timetable, outcome), { svg, name: question.input.name }),
      });
      this.viewer.show(draw(this.viewer.options), draw);
    } else this.viewer.show(outcome.excerpt, (svg) => this.worker.call("excerptStore", { ...question, svg }));
    for (const id of ["save-svg", "save-json"]) byId<HTMLButtonElement>(id).disabled = !this.viewer.picture.svg;
  }

  /** Another problem's picture would mislead, even dimmed, and an exercise must have none. */
  clear(): void {
    this.showNoAnswer("");
    this.player.load(undefined);
    this.viewer.show();
    byId("words").hidden = true;
    byId("plan-text").textContent = "";
  }

  /** A long road's words take a pass over all of it, so they are made only while they can be seen. */
  private showWords(): void {
    const { outcome } = this;
    if (!outcome) return;
    const { timetable } = outcome;
    const isWanted = timetable && (byId<HTMLDetailsElement>("words").open || isShort(timetable));
    const words = isWanted ? wordsFor(withBound(timetable, outcome), this.viewer.options) : this.viewer.picture.words;
    byId("plan-text").textContent = words ?? "";
  }

  private showControls(): void {
    const { viewer } = this;
    byId("zoom").hidden = byId("gestures").hidden = viewer.fitsWhole;
    for (const button of this.buttons) {
      const isUseless = !viewer.wouldMove(button.value);
      if (isUseless && button === document.activeElement) byId("picture").focus({ preventScroll: true });
      button.disabled = isUseless;
    }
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

/** Whether it is quick to draw and to put in words. */
function isShort(timetable: Timetable | undefined): boolean {
  return timetable !== undefined && timetable.departures.length <= 1000;
}

/** The bound rises while the timetable stays the same. */
function withBound(timetable: Timetable, { lowerBound }: Outcome): Timetable {
  return { ...timetable, lowerBound };
}

function describeGap({ answer, lowerBound }: Outcome): string {
  return `No timetable takes less than ${grouped(lowerBound)}: a gap of ${figure((100 * (answer - lowerBound)) / answer)}%.`;
}
