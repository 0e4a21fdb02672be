// What the drawing of a plan says, for either problem. A duration comes with its unit.
import { grouped } from "../support/text.js";
import type { BrokenRule } from "./rules.js";

export interface Caption {
  title: string;
  note: string;
}

export function brokenCaption({ message }: BrokenRule): Caption {
  return { title: "this plan breaks a rule", note: `The fault: ${message}.` };
}

export function legalCaption(duration: string, isOptimal: boolean): Caption {
  return { title: `this plan is legal, and takes ${duration}`, note: isOptimal ? "That is optimal." : "" };
}

/** Names so many payments or carriages, from the `first` to the `last`, which count from 0. */
export function numbered(noun: string, first: number, last: number, count = last - first + 1): string {
  if (first === last) return `${noun} ${grouped(first + 1)}`;
  return `${count <= last - first ? `${grouped(count)} of ` : ""}${noun}s ${grouped(first + 1)} to ${grouped(last + 1)}`;
}
