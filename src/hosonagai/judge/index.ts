import type { Judge } from "../../judge/judge.js";
import type { SmallRoad } from "../model.js";
import { edgeCases, largestCases, randomCase } from "./cases.js";
import { dials } from "./shrink-steps.js";
import { validate, write } from "./format.js";

export const hosonagaiJudge: Judge<SmallRoad> = {
  seconds: 3,
  write,
  validate,
  edgeCases,
  randomCase,
  largestCases,
  dials,
  size: ({ paces }) => [paces.length, "carriage"],
};
