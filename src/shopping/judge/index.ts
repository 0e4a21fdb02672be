import type { Judge } from "../../judge/judge.js";
import type { RowStore } from "../model.js";
import { edgeCases, largestCases, randomCase } from "./cases.js";
import { shrinkSteps } from "./shrink-steps.js";
import { validate, write } from "./format.js";

export const shoppingJudge: Judge<RowStore> = {
  seconds: 2,
  mebibytes: 268,
  write,
  validate,
  edgeCases,
  randomCase,
  largestCases,
  shrinkSteps,
  size: ({ rows }) => [rows.length, "customer"],
};
