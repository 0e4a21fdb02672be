// A second entry, for the debug build alone. Without it the compiler drops all that these need.
import { forwardCheck } from "./hosonagai/forward";
import { moves } from "./hosonagai/moves";
import { Tail } from "./hosonagai/tail";

export { weakenHash } from "./hosonagai/tail";

const TAIL_BYTES: i32 = 512;
const tails = memory.data(2 * TAIL_BYTES, 16);
const move = memory.data(16, 16);

/** Adds a carriage that passes cars at the spots in the digits of `spots`, from the lowest. Returns the tail's bound. */
export function boundAfterMove(carriage: i32, passed: i32, spots: i32): f64 {
  const tail = changetype<Tail>(tails + (carriage & 1) * TAIL_BYTES);
  const draft = changetype<Tail>(tails + (~carriage & 1) * TAIL_BYTES);
  if (carriage == 0) tail.beginEmpty(0);
  assert(passed <= tail.count);
  for (let depth = 0; depth < passed; depth++, spots /= 10) store<u16>(move + 2 * depth, spots % 10);
  moves.repeat(tail, carriage, passed, move);
  moves.draft(tail, draft);
  return forwardCheck.trim(draft, carriage + 1, Infinity);
}
