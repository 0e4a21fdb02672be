import type { Judge } from "../../judge/judge.js";
import type { SmallRoad } from "../model.js";
import { edgeCases, largestCases, randomCase } from "./cases.js";
import { shrinkSteps } from "./shrink-steps.js";
import { validate, write } from "./format.js";

export const hosonagaiJudge: Judge<SmallRoad> = {
  seconds: 3,
  write,
  validate,
  edgeCases,
  randomCase,
  largestCases,
  shrinkSteps,
  size: ({ paces }) => [paces.length, "carriage"],
};
