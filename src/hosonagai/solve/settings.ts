import type { CaseOptions } from "../../problem.js";
import type { Caps } from "../limits.js";

/** What holds for all the work on one road, or on one batch. */
export interface Settings {
  method: NonNullable<CaseOptions["method"]>;
  wantsTimetable: boolean;
  bestEffort: boolean;
  /** In place of those that suit the road. */
  caps?: Caps;
}

export function settingsFor({ method, bestEffort }: CaseOptions, wantsTimetable: boolean): Settings {
  return { method: method ?? "auto", bestEffort: Boolean(bestEffort), wantsTimetable };
}
