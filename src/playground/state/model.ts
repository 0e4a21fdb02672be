import type { Stretch } from "../../drawing/stretch.js";
import type { ProblemName, Recipe } from "../../index.js";
import type { Boxes } from "./boxes.js";
import type { QuestionKind, Result, Subject } from "./questions.js";

/** A larger input is not shown, as an editor would freeze the page on it. */
export const MAX_EDITOR_BYTES = 100_000;

/** An input and the user's plan for it. */
export interface Work {
  problem: ProblemName;
  content: string | File;
  name?: string;
  boxes?: Boxes;
  plan: string;
  /** Whether the optimum is kept from the user until they ask for it. */
  isExercise?: boolean;
  /** The draft that typing changes. Without one, typing starts a new draft. */
  key?: string;
  /** Whether this tab has typed in it since it was opened. */
  isTyped?: boolean;
  /** Which example it is, until its input is changed. */
  example?: number;
  /** What makes its content, until that has been generated. */
  recipe?: Recipe<ProblemName>;
  /** What has made its content, until that is changed. A reload cannot keep a file, but can make it again. */
  madeBy?: Recipe<ProblemName>;
}

/** Something that the user typed, as storage keeps it. Of a file that the editor cannot show, it has no text. */
export interface Draft extends Pick<Work, "problem" | "name" | "boxes" | "plan" | "isExercise"> {
  key: string;
  text: string;
  /** When it was last typed in. Without this, it is as old as its key says. */
  changed?: number;
}

export type Mode = "solved" | "exercise";

export interface State {
  /** The time of the present step and a random word, from which a step makes the keys of new drafts. */
  stamp: string;
  open: Work;
  /** What was last open for each other problem. */
  parked: readonly Work[];
  /** The last solve that was left when it had been stopped, or had taken long over a timetable. */
  parkedSolve?: Result<"solve">;
  /** What Undo goes back to, the latest last. One that was removed becomes a draft again. */
  earlier: readonly (Work & { wasRemoved?: boolean })[];
  /** The open work as it was before the latest run of deletions, for Undo. */
  beforeDeleting?: Work;
  /** Whether nothing has been typed since this work was opened, so that Ctrl-Z is not for a text box. */
  isUntouched: boolean;
  drafts: readonly Draft[];
  hasUnstoredDrafts: boolean;
  /** What is being worked out, or has been. Each is for a question that this state asks. */
  results: { [Name in QuestionKind]?: Result<Name> };
  /** Where the user has moved each picture to. */
  stretches: { drawing?: Stretch; check?: Stretch };
  sharing: Record<Mode, { asExercise: boolean; withPlan: boolean }>;
  /** A link, which stays in the address bar while this work is open unchanged. */
  address?: { fragment: string; work: Work };
  /** Why a link was not opened. */
  complaint?: string;
  engine: Subject["engine"];
  width: number;
  showsWords: boolean;
  showsProof: boolean;
  seed: number;
}

export type Step<Arguments extends unknown[] = []> = (state: State, ...args: Arguments) => State;

/** Takes a step on the page's state. */
export type Act = <Arguments extends unknown[]>(step: Step<Arguments>, ...args: Arguments) => void;

export const BLANK: State = {
  stamp: "",
  open: { problem: "shopping", content: "", plan: "" },
  parked: [],
  earlier: [],
  isUntouched: true,
  drafts: [],
  hasUnstoredDrafts: false,
  results: {},
  stretches: {},
  sharing: { solved: { asExercise: false, withPlan: true }, exercise: { asExercise: true, withPlan: true } },
  engine: "auto",
  width: 900,
  showsWords: false,
  showsProof: false,
  seed: 1,
};

/** The step for what needs no other change. */
export function set(state: State, fields: Partial<State>): State {
  return { ...state, ...fields };
}

export function modeOf({ open }: State): Mode {
  return open.isExercise ? "exercise" : "solved";
}

export function sizeOf(content: string | File): number {
  return typeof content === "string" ? content.length : content.size;
}

export function fitsEditor(content: string | File): content is string {
  return typeof content === "string" && content.length <= MAX_EDITOR_BYTES;
}
