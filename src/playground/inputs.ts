import type { ProblemName } from "../index.js";
import { shorten } from "../support/text.js";
import { byId } from "./dom.js";
import { allDrafts, findDraft, newKey, noteOpen, saveDraft, type Draft } from "./drafts.js";
import { CATALOGUES } from "./examples.js";
import { withoutComments } from "./link.js";
import type { Input } from "./protocol.js";

/** What the page has open: an example, a file, a link or one of the user's drafts. */
export interface Page extends Input {
  problem: ProblemName;
  /** The user's own plan. */
  plan: string;
  /** The example's number or the draft's key, as the menu has it. */
  choice?: string;
  /** Whether typing changes that draft. Anything else is first copied into a new one. */
  isOwn?: boolean;
  /** Whether the optimum is kept from the user until they ask for it. */
  isExercise?: boolean;
}

function textOf(content: string | File): string {
  return typeof content === "string" ? content : "";
}

function titleOf({ text, plan, isExercise }: Draft): string {
  const input = withoutComments(text).trim();
  const opening = (words: string): string => shorten(words.trim().replace(/\s+/g, " "), 22);
  if (!isExercise) return `Yours: ${opening(input || plan)}`;
  return plan.trim() ? `Your try: ${opening(plan)}` : `Exercise: ${opening(input)}`;
}

/** Keeps all that is typed as drafts, lists them beside the examples, and remembers the way back. */
export class Inputs {
  page: Page = { problem: "shopping", content: "", plan: "" };
  /** Whether nothing has been typed since the page was opened, so that Undo should go back to the one before. */
  isUntouched = true;
  private readonly earlier: Page[] = [];

  open(page: Page): void {
    if (this.page.content !== "") this.earlier.push(this.page);
    this.take(page);
  }

  /** An exercise is kept from the start. If it were lost, a reload could open the same problem with its answer. */
  asKeptExercise(page: Page): Page {
    const [{ problem, plan }, text] = [page, textOf(page.content)];
    const isSame = (draft: Draft): boolean => draft.problem === problem && draft.text === text && draft.plan === plan;
    const key = allDrafts().find((draft) => draft.isExercise && isSame(draft))?.key ?? newKey();
    saveDraft({ key, problem, text, plan, isExercise: true });
    return { ...page, choice: key, isOwn: true };
  }

  /** The page that was last open for a problem. */
  lastOf(problem: ProblemName): Page | undefined {
    return this.earlier.filter((page) => page.problem === problem).at(-1);
  }

  goBack(): Page | undefined {
    const page = this.earlier.pop();
    if (page) this.take(page);
    return page;
  }

  /** Notes a change by the user. A plan for a file is kept too, though the file is not. */
  change(content: string | File, plan: string): void {
    const { problem, name, isExercise } = this.page;
    const text = textOf(content);
    const key = this.ownKey() ?? newKey();
    this.page = {
      problem,
      content,
      plan,
      name: typeof content === "string" ? undefined : name,
      choice: key,
      isOwn: true,
      isExercise,
    };
    this.isUntouched = false;
    saveDraft({ key, problem, text, plan, isExercise });
    this.list();
  }

  /** The key that typing writes to. If another tab has written to it since this one read it, it is that tab's now. */
  private ownKey(): string | undefined {
    const { choice, isOwn, content, plan } = this.page;
    const stored = findDraft(choice);
    const isAsLeft = !stored || (stored.text === textOf(content) && stored.plan === plan);
    return isOwn && isAsLeft ? choice : undefined;
  }

  private take(page: Page): void {
    this.page = page;
    this.isUntouched = true;
    this.list();
  }

  private list(): void {
    const { problem, choice, isOwn } = this.page;
    const group = (label: string, options: HTMLOptionElement[]): HTMLElement => {
      const element = Object.assign(document.createElement("optgroup"), { label, hidden: options.length === 0 });
      element.append(...options);
      return element;
    };
    const drafts = allDrafts().filter((draft) => draft.problem === problem);
    const menu = byId<HTMLSelectElement>("example");
    menu.replaceChildren(
      Object.assign(new Option("Your input", ""), { hidden: true }),
      group(
        "Your inputs",
        drafts.map((draft) => new Option(titleOf(draft), draft.key)),
      ),
      group(
        "Examples",
        CATALOGUES[problem].examples.map(({ title }, index) => new Option(title, String(index))),
      ),
    );
    menu.value = choice ?? "";
    if (menu.selectedIndex < 0) menu.value = "";
    noteOpen(isOwn ? choice : undefined);
    byId<HTMLButtonElement>("back").disabled = this.earlier.length === 0;
  }
}
