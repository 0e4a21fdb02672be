import { figure } from "../bench/report.js";
import type { ProblemName, Progress } from "../index.js";
import { grouped } from "../support/text.js";
import { byId, parseSvg } from "./dom.js";
import type { Outcome } from "./protocol.js";
import { RoadPlayer } from "./road-player.js";

// Most answers come sooner than this, and should not make the page flicker.
const SHOW_WORKING_AFTER_MS = 150;

const UNITS: Record<ProblemName, string> = {
  shopping: "time units from entering to her last payment",
  hosonagai: "minutes from the first departure to the last arrival",
};

const STEPS: Record<ProblemName, string> = { shopping: "payments", hosonagai: "carriages" };

export class ResultView {
  /** The drawing on show, while it is that of the current input. */
  svg: string | undefined;
  private readonly player = new RoadPlayer();
  private readonly progress = byId<HTMLProgressElement>("progress");
  private workingTimer: ReturnType<typeof setTimeout> | undefined;

  get width(): number {
    return Math.max(300, Math.round(byId("plan").clientWidth));
  }

  beginWork(words: string): void {
    this.workingTimer ??= setTimeout(() => {
      this.showNoAnswer(words);
      this.progress.removeAttribute("value");
      this.workingTimer = undefined;
      byId("working").hidden = false;
    }, SHOW_WORKING_AFTER_MS);
  }

  showProgress(problem: ProblemName, { stage, done, total }: Progress): void {
    if (byId("working").hidden) return;
    if (total) this.progress.value = done / total;
    byId("timing").textContent =
      stage === "reading"
        ? `${grouped(Math.round(done / 1e6))} MB read`
        : `${grouped(done)} of ${grouped(total ?? 0)} ${STEPS[problem]}`;
  }

  showNoAnswer(words: string, canRetry = false): void {
    this.svg = undefined;
    this.headline("", words, "");
    byId("retry").hidden = !canRetry;
    if (canRetry) byId("retry").focus();
  }

  showOutcome(problem: ProblemName, outcome: Outcome): void {
    const engine = outcome.engine === "wasm" ? "WebAssembly" : "TypeScript";
    const timing = [`Solved by ${engine} in ${figure(outcome.milliseconds)} ms`, ...outcome.notes].join(". ");
    this.svg = outcome.svg;
    this.headline(grouped(outcome.answer), UNITS[problem], `${timing}.`);
    byId("retry").hidden = true;
    byId("picture").replaceChildren(...(outcome.svg ? [parseSvg(outcome.svg)] : []));
    byId("words").hidden = !outcome.words;
    byId("plan-text").textContent = outcome.words ?? "";
    this.player.show(outcome.playback, this.width);
  }

  /** Another problem's picture would mislead, even dimmed. */
  clearPlan(): void {
    byId("picture").replaceChildren();
    byId("words").hidden = true;
    this.player.show(undefined, 0);
  }

  private headline(answer: string, words: string, timing: string): void {
    clearTimeout(this.workingTimer);
    this.workingTimer = undefined;
    byId("working").hidden = true;
    byId("answer").textContent = answer;
    byId("answer-words").textContent = words;
    byId("timing").textContent = timing;
    byId("action-note").textContent = "";
    byId("result").classList.toggle("stale", answer === "");
    for (const id of ["save-json", "save-svg"]) byId<HTMLButtonElement>(id).disabled = !this.svg;
  }
}
