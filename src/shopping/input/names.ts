// The names of a store's numbers, and rows that come in another order than the usual.
import type { Fields, Vocabulary } from "../../input/heading/names.js";

export const HEADER_FIELDS: Fields = {
  N: /^(n|(num)?registers|registercount)$/,
  M: /^(m|(num)?customers|customercount)$/,
  K: /^(k|(num)?payments)$/,
  D: /^(d|brows(e|ing)(time)?)$/,
  S: /^(s|start(time)?)$/,
};
// The statement calls them a, b and c.
export const ROW_FIELDS: Fields = {
  arrival: /^(arriv(al|e|ed)(time|at)?s?|ai?)$/,
  service: /^((service(time|duration)?|duration)s?|bi?)$/,
  register: /^((cash)?(register|till|checkout|counter|lane)(number|no|id)?s?|ci?)$/,
};
const ROW_NAMES = Object.keys(ROW_FIELDS);
// Names in a comment include the arrival and the service, or the browsing time, or else are single letters.
const HINT =
  /arriv(?<=#.*)(?=.*(serv|dura)|(?<=(serv|dura).*))|brows(?<=#.*)|#[ "#]*[a-z](_?i)?[ ",;\t]+[a-z](_?i)?\b/i;

export function storeVocabulary(chosen: readonly string[] | undefined): Vocabulary {
  const advice = chosen
    ? "--columns must give three of these names"
    : "name its columns with --columns ARRIVAL,SERVICE,REGISTER";
  const row = { fields: ROW_FIELDS, needed: ROW_NAMES, times: ["arrival", "service"], chosen, plainWidth: 5, advice };
  const hint = chosen ? new RegExp(`${HINT.source}|#.*${chosen[0].slice(0, 40).replace(/\W/g, ".")}`, "i") : HINT;
  return { firstLine: HEADER_FIELDS, row, hint };
}

export const USUAL_ORDER: readonly number[] = [0, 1, 2];

export function placesOf(order: readonly string[]): number[] {
  return order.map((field) => ROW_NAMES.indexOf(field));
}

/** Moves the number in each row's first column to column `order[0]`, and so on. */
export function moveColumns(numbers: Float64Array, from: number, rowCount: number, order: readonly number[]): void {
  const [ofFirst, ofSecond, ofThird] = order;
  for (let row = from; row < from + 3 * rowCount; row += 3) {
    const first = numbers[row];
    const second = numbers[row + 1];
    const third = numbers[row + 2];
    numbers[row + ofFirst] = first;
    numbers[row + ofSecond] = second;
    numbers[row + ofThird] = third;
  }
}
