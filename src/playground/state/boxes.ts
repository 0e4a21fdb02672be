// The boxes for a store's registers, K, D and S. The library takes what they hold in place of the input's first line.
import type { StoreOptions } from "../../problem.js";
import { isWhole } from "../../support/options.js";

export const BOXES = ["registers", "payments", "browseTime", "start"] as const;
export const SYMBOLS = { registers: "N", payments: "K", browseTime: "D", start: "S" };

export type Box = (typeof BOXES)[number];

/** The text of each box that the user has changed. An empty one leaves the input's own number. */
export type Boxes = Partial<Record<Box, string>>;

export function numbersIn(boxes: Boxes = {}): StoreOptions {
  return Object.fromEntries(BOXES.filter((box) => boxes[box]).map((box) => [box, Number(boxes[box])]));
}

export function areValid(boxes: Boxes | undefined): boolean {
  const numbers = numbersIn(boxes);
  return Object.values(numbers).every(isWhole) && numbers.registers !== 0;
}

/** Empty if no box is filled. Boxes that mean the same have the same words. */
export function inWords(boxes: Boxes = {}): string {
  return BOXES.flatMap((box) => (boxes[box] ? `${SYMBOLS[box]} = ${Number(boxes[box])}` : [])).join(", ");
}
