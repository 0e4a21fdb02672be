import { UsageError } from "../../support/errors.js";
import type { NumberWriter } from "../../support/number-writer.js";
import { oneOf, wholeOption } from "../../support/options.js";
import type { Random } from "../../generate/random.js";
import { JUDGE } from "../limits.js";
import { linesOf, type ShoppingRecipe } from "../model.js";
import { checkTiny, tinyStore } from "./tiny.js";

export const SHAPES = ["random", "busy", "many-registers", "one-register", "unused-register", "tiny"] as const;
export const SIZES = ["customers", "registers", "payments", "browseTime", "start", "horizon", "maxService"] as const;

type StoreSizes = Required<ShoppingRecipe>;

const [, JUDGE_MOST] = JUDGE.positive;

function defaultRegisters(shape: StoreSizes["shape"], customers: number, horizon: number): number {
  if (shape === "one-register") return 1;
  // Enough that no two customers need share a time and a register.
  const least = Math.ceil(customers / horizon);
  if (shape === "many-registers") return Math.max(least, Math.min(Math.floor(customers / 2), 10_000_000));
  return Math.max(least + (shape === "unused-register" ? 1 : 0), Math.min(Math.ceil(Math.sqrt(customers) / 3), 100), 2);
}

/** Fills in sizes that keep queues forming until about the end of the trip, within the judge's bounds if they can. */
function chooseSizes(recipe: ShoppingRecipe): StoreSizes {
  const shape = oneOf("the shape", recipe.shape ?? "random", SHAPES);
  const customers = wholeOption("customers", recipe.customers ?? 100);
  const lanes = shape === "one-register" ? 1 : (recipe.registers ?? Infinity);
  const fitsJudge = customers <= JUDGE.customers[1] && customers <= lanes * JUDGE_MOST;
  const cap = (value: number): number => Math.max(1, Math.min(Math.ceil(value), fitsJudge ? JUDGE_MOST : 2 ** 40));

  const horizon = wholeOption("horizon", recipe.horizon ?? (fitsJudge ? cap(2 * customers) : customers), 1);
  const registers = wholeOption("registers", recipe.registers ?? defaultRegisters(shape, customers, horizon), 1);
  if (shape === "one-register" && registers !== 1) throw new UsageError("the one-register shape has 1 register");
  if (shape === "unused-register" && registers < 2) throw new UsageError("the unused-register shape needs 2 registers");
  const load = shape === "busy" || shape === "many-registers" ? 2 : 1.1;
  const maxService = recipe.maxService ?? cap((2 * load * registers * horizon) / Math.max(customers, 1));
  const browseTime = wholeOption("browse time", recipe.browseTime ?? 10);
  return {
    shape,
    customers,
    registers,
    horizon,
    browseTime,
    maxService: wholeOption("max service", maxService, 1),
    payments: wholeOption("payments", recipe.payments ?? cap(horizon / (2 * Math.max(browseTime, 1)))),
    start: wholeOption("start", recipe.start ?? 1),
  };
}

function* writeTiny(recipe: ShoppingRecipe, random: Random, out: NumberWriter): Generator<void, void> {
  for (const line of linesOf(tinyStore(random, recipe))) {
    line.forEach((value, column) => (column < line.length - 1 ? out.cell(value) : out.line(value)));
    if (out.isFull) yield;
  }
}

/** Checks the recipe, and returns what writes one case. That yields whenever the writer is full. */
export function planCase(recipe: ShoppingRecipe): (random: Random, out: NumberWriter) => Generator<void, void> {
  const sizes = chooseSizes(recipe);
  if (sizes.shape === "tiny") {
    checkTiny(recipe);
    return (random, out) => writeTiny(recipe, random, out);
  }
  return function* (random, out) {
    const { shape, customers, registers, horizon, maxService } = sizes;
    for (const value of [registers, customers, sizes.payments, sizes.browseTime]) out.cell(value);
    out.line(sizes.start);

    const unused = shape === "unused-register" ? random.between(1, registers) : Infinity;
    const open = shape === "unused-register" ? registers - 1 : registers;
    // The first customers take a register each, for longer than anyone else, so that she finds none idle.
    const openers = shape === "busy" || shape === "many-registers" ? Math.min(registers, customers) : 0;
    const crowd = Math.ceil(customers / horizon);
    const stride = Math.max(1, Math.floor(open / crowd));
    let lastArrival = 0;
    let lane = 0;
    for (let customer = 0; customer < customers; customer++) {
      const isOpener = customer < openers;
      const spread = Math.floor(((customer - openers) * (horizon - Math.sign(openers))) / (customers - openers));
      const arrival = isOpener ? 1 : Math.min(horizon, 1 + Math.sign(openers) + spread);
      // Those who arrive together step round the registers, less than a full turn, and so never meet.
      if (isOpener) lane = customer;
      else lane = arrival === lastArrival ? (lane + random.between(1, stride)) % open : random.between(0, open - 1);
      lastArrival = arrival;
      out.cell(arrival);
      out.cell(random.between(isOpener ? Math.ceil(maxService / 2) : 1, maxService));
      out.line(lane + 1 < unused ? lane + 1 : lane + 2);
      if (out.isFull) yield;
    }
  };
}
