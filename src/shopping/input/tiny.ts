import type { Random } from "../../generate/random.js";
import { UsageError } from "../../support/errors.js";
import { wholeOption } from "../../support/options.js";
import { JUDGE } from "../limits.js";
import type { Row, RowStore, ShoppingRecipe } from "../model.js";

/** Refuses sizes that no tiny store can have. It is made in memory, and no two of its customers share a time and a register. */
export function checkTiny({ customers = 1, registers, horizon }: ShoppingRecipe): void {
  wholeOption("customers", customers, 0, JUDGE.customers[1]);
  if (customers > (registers ?? Infinity) * (horizon ?? Infinity))
    throw new UsageError("the tiny shape needs registers × horizon to be at least the customers");
}

/** A store of a few small numbers, so that times coincide. Each size that the recipe leaves open is drawn too. */
export function tinyStore(random: Random, recipe: ShoppingRecipe = {}): RowStore {
  const room = (recipe.registers ?? Infinity) * (recipe.horizon ?? Infinity);
  const customers = recipe.customers ?? random.between(1, Math.min(8, room));
  // With a spare register she never waits, which tests little, so that is rare.
  const usual = random.between(1, 12) === 1 ? customers + 1 : random.between(1, Math.min(Math.ceil(customers / 2), 4));
  const registerCount =
    recipe.registers ?? Math.max(1, usual, Math.ceil(customers / (recipe.horizon ?? JUDGE.positive[1])));
  const payments = recipe.payments ?? random.between(1, 4);
  const browseTime = recipe.browseTime ?? random.between(1, 3);
  const start = recipe.start ?? random.between(1, 4);
  const tripEnd = Math.min(start + payments * browseTime + random.between(0, 3), JUDGE.positive[1]);
  const horizon = recipe.horizon ?? Math.max(1, tripEnd, Math.ceil(customers / registerCount));
  const maxService = recipe.maxService ?? random.between(2, 9);

  const rows = new Map<string, Row>();
  for (let tries = 0; rows.size < customers; tries++) {
    // The first customers take a register each, so that most stores have none unused.
    const register = tries < registerCount && customers >= registerCount ? tries + 1 : random.between(1, registerCount);
    const arrival = random.between(1, horizon);
    rows.set(`${arrival} ${register}`, [arrival, random.between(1, maxService), register]);
  }
  return { registerCount, payments, browseTime, start, rows: byArrival(random.shuffled([...rows.values()])) };
}

export function byArrival(rows: Row[]): Row[] {
  return rows.sort(([a], [b]) => a - b);
}
