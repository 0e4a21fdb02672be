import { PROBLEM_NAMES } from "../../registry/problems.js";
import { attempt } from "../../support/errors.js";
import { DRAFT_PREFIX } from "../state/drafts.js";
import type { Effect } from "../state/loop.js";
import { set, type Draft, type State, type Work } from "../state/model.js";

const HELD = "makespan.tab.1";

function isDraft(draft: Partial<Draft> | undefined): draft is Draft {
  const isKnown = PROBLEM_NAMES.some((name) => name === draft?.problem);
  return isKnown && typeof draft?.text === "string" && typeof draft.plan === "string";
}

/** A file cannot be stored, but its name or its recipe can. */
function storable(work: Work): Work[] {
  if (typeof work.content === "string") return [work];
  return work.madeBy || work.key ? [{ ...work, content: "", recipe: work.madeBy }] : [];
}

/** Keeps the drafts for every tab, and what is open for a reload of this one. Storage can be forbidden or full. */
export class DraftStorage {
  private readonly unstored = new Map<string, Draft>();
  /** The drafts that need no writing, as they have just been read. */
  private readonly read = new WeakSet<Draft>();

  constructor(private readonly host: Pick<Window, "localStorage" | "sessionStorage">) {}

  get hasUnstored(): boolean {
    return this.unstored.size > 0;
  }

  drafts(): Draft[] {
    const keys = attempt(() => Object.keys(this.host.localStorage)) ?? [];
    const stored = keys
      .filter((key) => key.startsWith(DRAFT_PREFIX) && !this.unstored.has(key))
      .map((key) => attempt(() => JSON.parse(this.host.localStorage.getItem(key) ?? "") as Draft))
      .filter(isDraft);
    for (const draft of stored) this.read.add(draft);
    return [...stored, ...this.unstored.values()];
  }

  held(): Partial<State> {
    return attempt(() => JSON.parse(this.host.sessionStorage.getItem(HELD) ?? "") as object) ?? {};
  }

  readonly write: Effect = (state, previous, act) => {
    const { drafts, open, parked } = state;
    if (drafts !== previous.drafts) {
      for (const { key } of previous.drafts) if (!drafts.some((draft) => draft.key === key)) this.erase(key);
      for (const draft of drafts) if (!this.read.has(draft) && !previous.drafts.includes(draft)) this.store(draft);
    }
    if (open !== previous.open || parked !== previous.parked) {
      const held = JSON.stringify({ open: storable(open)[0], parked: parked.flatMap(storable) });
      attempt(() => {
        // If there is no room for the new, the old must not come back.
        this.host.sessionStorage.removeItem(HELD);
        this.host.sessionStorage.setItem(HELD, held);
      });
    }
    if (this.hasUnstored !== state.hasUnstoredDrafts) act(set, { hasUnstoredDrafts: this.hasUnstored });
  };

  private store(draft: Draft): void {
    this.unstored.set(draft.key, draft);
    attempt(() => {
      this.host.localStorage.setItem(draft.key, JSON.stringify(draft));
      this.unstored.delete(draft.key);
    });
  }

  private erase(key: string): void {
    this.unstored.delete(key);
    attempt(() => this.host.localStorage.removeItem(key));
  }
}
