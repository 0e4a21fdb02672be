import { counted, table } from "../support/text.js";
import type { Checkout, Trip } from "./model.js";

export function* explain(
  { start, browseTime }: Trip,
  checkouts: readonly Checkout[],
  ties: ReadonlyMap<number, number>,
): Generator<string, void> {
  if (checkouts.length === 0) {
    yield `She enters at ${start} and has nothing to pay.`;
    return;
  }
  const end = checkouts[checkouts.length - 1].pays;
  const waited = checkouts.reduce((sum, { joins, pays }) => sum + (pays - joins), 0);
  const highestRegister = checkouts.reduce((highest, { register }) => Math.max(highest, register), 0);
  yield `She enters at ${start} and makes ${counted(checkouts.length, "payment")}, browsing for ${browseTime} before each.`;
  yield `She waits for ${waited} in all, and is done at ${end}.`;
  yield "";
  const headings = ["payment", "register", "joins", "waits", "pays"];
  yield* table(headings, [checkouts.length, highestRegister, end, waited, end], checkouts.length, (index) => {
    const { register, joins, pays } = checkouts[index];
    return [index + 1, register, joins, pays - joins, pays];
  });
  if (ties.size > 0) yield "";
  for (const [index, register] of ties) {
    const tie = `a customer joins register ${register} at ${checkouts[index].joins} too, and goes first`;
    yield `Payment ${index + 1} would be sooner but for the tie rule: ${tie}.`;
  }
}
