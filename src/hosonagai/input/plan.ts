import type { ColumnNames } from "../../input/heading/rows.js";
import type { Numbers } from "../../input/numbers.js";
import { planVocabulary, readTable, wrongCell } from "../../plan/table.js";
import { checkRoom, forEachItem, planNumber } from "../../plan/fields.js";
import type { Violation } from "../../plan/rules.js";
import type { Task } from "../../support/task.js";
import { TABLE, type Road } from "../model.js";
import { checkProofSize } from "../proof/size.js";

export const PLAN_VOCABULARY = planVocabulary(TABLE, {}, /#.*departs/i);

/** A timetable that is to be checked. */
export interface GivenTimetable {
  departures: number[];
  /** What its table says beside them. */
  claims?: { paces: number[]; arrivals: number[] };
  /** Of any form, but within the limits on size. */
  proof?: unknown;
}

export function parsePlan(plan: Record<string, unknown>): GivenTimetable {
  const departures: number[] = [];
  forEachItem(plan, "departures", (item, index) =>
    departures.push(planNumber(item, () => `departure of carriage ${index + 1}`)),
  );
  checkProofSize(plan.proof);
  return { departures, proof: plan.proof ?? undefined };
}

export function* readPlan(input: Numbers, names: ColumnNames | undefined): Task<GivenTimetable> {
  if (names?.form.leastCells) return yield* readPlanTable(input, names.order);
  const departures: number[] = [];
  do {
    checkRoom(departures.length);
    departures.push(input.take() ?? (yield* input.demand(`departure of carriage ${departures.length + 1}`, "")));
    if (input.available === 0) input.refuseRemark(1, `the row of carriage ${departures.length}`, true);
  } while (input.available > 0 || (yield* input.hasMore()));
  return { departures };
}

function* readPlanTable(input: Numbers, names: readonly string[]): Task<GivenTimetable> {
  const [paces, departures, arrivals]: number[][] = [[], [], []];
  yield* readTable(input, names, TABLE, ({ 1: pace, 2: departs, 3: arrives }) => {
    paces.push(pace);
    departures.push(departs);
    arrivals.push(arrives);
  });
  return { departures, claims: { paces, arrivals } };
}

/** For a timetable that keeps the rules of this road. */
export function findWrongCell(
  { distance, paces }: Road,
  { departures, claims }: GivenTimetable,
): Violation | undefined {
  for (let carriage = 0; claims && carriage < departures.length; carriage++) {
    const arrives = departures[carriage] + paces[carriage] * distance;
    const fault =
      wrongCell(TABLE, "pace", carriage, claims.paces[carriage], paces[carriage]) ??
      wrongCell(TABLE, "arrives", carriage, claims.arrivals[carriage], arrives);
    if (fault) return fault;
  }
  return undefined;
}
