import type { EngineName } from "./engine/choice.js";
import type { Kernels } from "./engine/kernels.js";
import type { Numbers } from "./input/numbers.js";
import type { BrokenRule } from "./support/rules.js";
import type { Task } from "./support/task.js";

export interface PlanOptions {
  /** Adds the plan as data: `checkouts` or `departures`. */
  explain?: boolean;
  /** Adds `text`, the plan in words. */
  text?: boolean;
  /** Adds `svg`, a drawing of the plan. Its width is 900 unless given. */
  svg?: boolean | { width?: number };
  /** What messages and drawings call the input, such as its file name. */
  name?: string;
}

export interface CaseOptions extends PlanOptions {
  /** Also enforces the judge's bounds. */
  strict?: boolean;
  /** Shopping only. `auto` searches up to a million customers and sweeps beyond. */
  method?: "auto" | "search" | "sweep";
}

export interface Solved {
  answer: number;
  engine: EngineName;
  /** Lines without line breaks, made as they are read. */
  text?: Iterable<string>;
  svg?: string;
}

export interface Job {
  kernels: Kernels;
  input: Numbers;
  options: CaseOptions;
  /** A reader calls this after a case's last number. Outside a batch it refuses anything more, before solving starts. */
  endCase(): Task<void>;
}

/** What the solver needs of a problem. Each task reads one case from the job's input. */
export interface Problem<Model, Solution, Plan> {
  title: string;
  /** The field of a solution that holds its plan. */
  planKey: string;
  read(job: Job): Task<Model>;
  /** Reads without keeping more than it must. */
  validate(job: Job): Task<unknown>;
  solve(job: Job): Task<Solution>;
  /** Throws unless the object has a plan of the right form. */
  parsePlan(plan: Record<string, unknown>): Plan;
  check(job: Job, plan: Plan): Task<{ legal: true; time: number; optimum: number } | BrokenRule>;
}
