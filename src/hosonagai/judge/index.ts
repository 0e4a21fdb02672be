import type { Judge } from "../../judge/judge.js";
import type { PlainRoad } from "../model.js";
import { edgeCases, largestCases, randomCase } from "./cases.js";
import { shrinkSteps } from "./shrink-steps.js";
import { validate, write } from "./format.js";

export const hosonagaiJudge: Judge<PlainRoad> = {
  seconds: 3,
  mebibytes: 134,
  write,
  validate,
  edgeCases,
  randomCase,
  largestCases,
  shrinkSteps,
  size: ({ paces }) => [paces.length, "carriage"],
};
