import type { EngineName, Kernels } from "./kernels.js";
import type { ColumnNames } from "./input/heading/rows.js";
import type { Vocabulary } from "./input/heading/names.js";
import type { Numbers } from "./input/numbers.js";
import type { WorkerPool } from "./support/worker-pool.js";
import type { InputError } from "./support/errors.js";
import type { Deadline } from "./support/deadline.js";
import type { BrokenRule } from "./plan/rules.js";
import type { TableForm } from "./plan/table.js";
import type { CsvWriter } from "./plan/csv-writer.js";
import type { PlanOptions } from "./plan/options.js";
import type { Task, WatchOptions } from "./support/task.js";

export const METHODS = {
  shopping: ["auto", "search", "sweep"],
  hosonagai: ["auto", "search", "sweep", "branch"],
} as const;

/** For the text of a store. A table needs all four numbers. Where there is a first line, each stands in for its number there. */
export interface StoreOptions {
  /** How many registers there are. */
  registers?: number;
  /** How many payments the shopper must make. */
  payments?: number;
  /** How long she browses before each. */
  browseTime?: number;
  /** When she enters. */
  start?: number;
  /** The text's own names for the columns of arrivals, service times and registers, in that order. */
  columns?: readonly string[];
}

/** The options that apply to each case. */
export interface CaseOptions extends PlanOptions, StoreOptions, Pick<WatchOptions, "signal" | "bestEffort"> {
  /** Also enforces the judge's bounds. */
  strict?: boolean;
  /** Hosonagai only: adds `proof`, which shows that no timetable is faster, and `departures`. */
  proof?: boolean;
  /** @internal For a check: is called if the plan is a lone number that is below the answer. */
  onTooLow?: () => void;
  /** @internal For a check: is told the time of a legal timetable, before the optimum is looked for. */
  onLegal?: (time: number) => void;
  /** @internal Once a timetable is found legal, or a road is solved, no limit takes that result away. */
  keepsResult?: boolean;
  /** For a check: neither its drawing nor its message gives the optimum away. */
  hideOptimum?: boolean;
  /** An exact method, or `auto` to leave the choice to the solver. `branch` is for roads of up to 32 carriages. */
  method?: "auto" | "search" | "sweep" | "branch";
  /** Under best effort, is told of each better solution as it is found. */
  onBest?: (solution: Solved & { departures?: number[] }) => void;
}

/** What the solutions of both problems have in common. */
export interface Solved {
  /** The least time. Under best effort, the time of the best timetable found. */
  answer: number;
  /** The engine that solved this case. */
  engine: EngineName;
  /** Under best effort: no timetable takes less than this. */
  lowerBound?: number;
  /** Under best effort: whether `answer` is proven to be the least. */
  optimal?: boolean;
  /** With the option `text`: the plan in words, line by line. The lines have no line breaks, and each is made when you ask for it. JSON has them as a list. */
  text?: Iterable<string>;
  /** With the option `svg`: a drawing of the plan. */
  svg?: string;
  /** @internal For a job with a table: writes the rows that were not written while the case was solved. */
  writeRows?: () => Task<void>;
}

export interface Job {
  kernels: Kernels;
  input: Numbers;
  options: CaseOptions;
  /** For planning the work. It is the runner that enforces it. */
  deadline: Deadline;
  /** Other threads to share the solving with, if the front end has any. */
  pool?: WorkerPool;
  /** Where the plan is to go, if it is wanted as a table. */
  csv?: CsvWriter;
  /** Whether more cases may follow. */
  isBatch?: boolean;
  /** A reader calls this after a case's last number. Outside a batch it refuses anything more, before solving starts. */
  endCase(): Task<void>;
}

/** What a check finds. The optimum lies between the bounds, which differ only if the solver was stopped. */
export type Checked = (
  { legal: true; time: number; lowerBound: number; upperBound: number; proven?: true } | BrokenRule
) & {
  svg?: string;
};

/** The cases of a batch that have been read and are not yet answered. */
export interface CaseQueue<Solution> {
  readonly size: number;
  readonly wantsMore: boolean;
  /** Whether the batch has proved long enough to fetch text ahead for. */
  readonly isLong: boolean;
  /** Reads one more case. Until it has queued one, it may solve a case at once instead. */
  read(): Task<Solution | undefined>;
  takeIfSolved(): Solution | undefined;
  /** Works on all the cases until it can take the first, or throw its refusal. Meanwhile it calls `readAhead`. */
  solveFirst(readAhead: () => Task<void>): Task<Solution>;
  close(): void;
}

/** The first lines of an input that have numbers. */
export interface OpeningLines {
  lines: { line: number; numbers: number[] }[];
  /** Whether those are all of the input. */
  isWhole: boolean;
}

/** Each task reads one case from the job's input. */
export interface CaseSolver<Solution> {
  solve: (job: Job) => Task<Solution>;
  /** For a batch, if threads can share out its cases. */
  queue?: (job: Job) => CaseQueue<Solution>;
}

/** All that a bare answer needs of a problem. It can give the plan as data, but in no other form. */
export interface Problem<Model, Solution> extends CaseSolver<Solution> {
  title: string;
  table: TableForm;
  /** How many numbers the first line of a case usually has. */
  firstLineWidth: number;
  /** The names that its inputs may have. */
  vocabulary(options: StoreOptions): Vocabulary;
  /** For an input that was refused at `faultLine`: the refusal of a line that has too few or too many numbers. */
  blameLines(opening: OpeningLines, faultLine: number): InputError | undefined;
  read(job: Job): Task<Model>;
  /** Reads without keeping more than it must. */
  validate(job: Job): Task<unknown>;
}

/** What shows and checks a problem's plans. It is apart from the problem, so that a bare answer need not load it. */
export interface Planner<Solution, Plan> extends CaseSolver<Solution> {
  /** The field of a solution that holds its plan. */
  planKey: string;
  planVocabulary: Vocabulary;
  /** Throws unless the object has a plan of the right form. */
  parsePlan(plan: Record<string, unknown>): Plan;
  /** Reads a plan that is plain numbers, or the rows under these names. */
  readPlan(input: Numbers, names: ColumnNames | undefined): Task<Plan>;
  /** It need not find the optimum for a plan that does not take the time `claimed`. */
  check(job: Job, plan: Plan, claimed?: number): Task<Checked>;
}
