import type { SvgOptions } from "../index.js";
import { messageOf } from "../support/errors.js";
import { grouped } from "../support/text.js";
import { byId } from "./dom.js";
import { gradeOf, markRule } from "./exercise.js";
import type { Judgement, Question } from "./protocol.js";
import { Viewer } from "./viewer.js";
import { Dropped, WorkerClient } from "./worker-client.js";

function describeVerdict(verdict: Judgement): string {
  if (!verdict.legal) return `Not legal: ${verdict.message}.`;
  const legal = `Legal: it takes ${grouped(verdict.time)}`;
  if ("lowerBound" in verdict)
    return `${legal}. The optimum lies between ${grouped(verdict.lowerBound)} and ${grouped(verdict.upperBound)}.`;
  return `${legal}, ${verdict.excess ? `${grouped(verdict.excess)} more than the optimum of ${grouped(verdict.optimum)}` : "which is optimal"}.`;
}

/** Checks the user's own plan against the current input, as either is typed. */
export class CheckPanel {
  private readonly area = byId<HTMLTextAreaElement>("own-plan");
  private readonly viewer = new Viewer(byId("checked"));
  private readonly worker = new WorkerClient();
  private asked = 0;

  constructor(
    private readonly currentQuestion: () => Question,
    onTyping: () => void,
  ) {
    this.area.oninput = () => {
      onTyping();
      void this.check();
    };
  }

  get plan(): string {
    return this.area.value;
  }

  /** Takes the plan of another page. What was shown for the last might give an exercise away. */
  open(plan: string): void {
    this.area.value = plan;
    this.say("");
    this.viewer.show();
  }

  async check(): Promise<void> {
    const turn = ++this.asked;
    const question = { ...this.currentQuestion(), plan: this.plan };
    const ask = (svg: SvgOptions): Promise<Judgement> => this.worker.call("check", { ...question, svg });
    this.viewer.rewind();
    markRule(undefined);
    if (question.plan.trim() === "") return this.showNoPlan(question, "");
    this.say("Checking…");
    try {
      const verdict = await ask(this.viewer.options);
      if (turn !== this.asked) return;
      this.say(question.isExercise ? gradeOf(verdict) : describeVerdict(verdict), !verdict.legal);
      this.viewer.show(verdict, ask);
    } catch (error) {
      if (turn === this.asked && !(error instanceof Dropped))
        await this.showNoPlan(question, `Cannot check: ${messageOf(error)}`);
    }
  }

  /** An exercise still gets a picture, of the problem alone. */
  private async showNoPlan(question: Question, complaint: string): Promise<void> {
    const turn = this.asked;
    this.say(complaint, complaint !== "");
    const drawing = question.isExercise && this.worker.call("drawEmpty", { ...question, svg: this.viewer.options });
    const svg = drawing ? await drawing.catch(() => undefined) : undefined;
    if (turn === this.asked) this.viewer.show({ svg });
  }

  private say(words: string, isBad = false): void {
    byId("verdict").textContent = words;
    byId("verdict").classList.toggle("bad", isBad);
  }
}
