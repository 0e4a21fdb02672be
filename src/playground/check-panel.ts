import type { BoundedVerdict, Verdict } from "../index.js";
import { messageOf } from "../support/errors.js";
import { grouped } from "../support/text.js";
import { byId } from "./dom.js";
import type { Question } from "./protocol.js";
import { Viewer } from "./viewer.js";
import { Dropped, WorkerClient } from "./worker-client.js";

function describeVerdict(verdict: Verdict | BoundedVerdict): string {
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

  set plan(text: string) {
    this.area.value = text;
  }

  async check(): Promise<void> {
    const turn = ++this.asked;
    const question = { ...this.currentQuestion(), plan: this.plan };
    const ask = (svg: Question["svg"]): Promise<Verdict | BoundedVerdict> =>
      this.worker.call("check", { ...question, svg });
    this.viewer.rewind();
    if (question.plan.trim() === "") return this.show("", false);
    byId("verdict").textContent = "Checking…";
    try {
      const verdict = await ask(this.viewer.options);
      if (turn !== this.asked) return;
      this.show(describeVerdict(verdict), !verdict.legal);
      this.viewer.show(verdict.svg, async (svg) => (await ask(svg)).svg);
    } catch (error) {
      if (turn === this.asked && !(error instanceof Dropped)) this.show(`Cannot check: ${messageOf(error)}`, true);
    }
  }

  private show(words: string, isBad: boolean): void {
    byId("verdict").textContent = words;
    byId("verdict").classList.toggle("bad", isBad);
    this.viewer.show(undefined);
  }
}
