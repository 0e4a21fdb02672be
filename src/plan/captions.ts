// What the drawing of a checked plan says, for either problem. A duration comes with its unit.
import type { BrokenRule } from "./rules.js";

export interface Caption {
  title: string;
  note: string;
}

export const NO_PLAN_YET: Caption = { title: "no plan yet", note: "" };

export function brokenCaption({ message }: BrokenRule): Caption {
  return { title: "this plan breaks a rule", note: `The fault: ${message}.` };
}

export function legalCaption(duration: string, isOptimal: boolean): Caption {
  return { title: `this plan is legal, and takes ${duration}`, note: isOptimal ? "That is optimal." : "" };
}
