import * as hosonagai from "../hosonagai/input/generate.js";
import type { HosonagaiRecipe } from "../hosonagai/model.js";
import type { ShoppingRecipe } from "../shopping/model.js";
import * as shopping from "../shopping/input/generate.js";
import { UsageError } from "../support/errors.js";
import { NumberWriter } from "../support/number-writer.js";
import { wholeOption } from "../support/options.js";
import { Random } from "../generate/random.js";
import { quote } from "../support/text.js";
import { problemName, type ProblemName } from "./problems.js";

interface Recipes {
  shopping: ShoppingRecipe;
  hosonagai: HosonagaiRecipe;
}

/** What `generate` is to make: a shape, sizes and a seed, all of which may be left out. */
export type Recipe<Name extends ProblemName> = Recipes[Name] & {
  /** Chooses the random numbers; 1 unless given. */
  seed?: number;
  /** How many cases to write back to back, for a batch. */
  cases?: number;
};

interface CaseGenerator<Name extends ProblemName> {
  SHAPES: readonly string[];
  SIZES: readonly string[];
  planCase(recipe: Recipes[Name]): (random: Random, out: NumberWriter) => Iterable<void>;
}

export const GENERATORS: { [Name in ProblemName]: CaseGenerator<Name> } = { shopping, hosonagai };

/**
 * A valid input, as chunks of text that are made as they are read. The same recipe always gives the same text.
 *
 * @example
 * const input = generate("shopping", { shape: "unused-register", customers: 1000, payments: 7, browseTime: 3 });
 * console.log((await solver.solve("shopping", input)).answer); // 21
 */
export function generate<Name extends ProblemName>(
  problem: Name,
  recipe: Recipe<Name> = {},
): Iterable<Uint8Array<ArrayBuffer>> {
  const generator = GENERATORS[problemName(problem) as Name];
  const unknown = Object.keys(recipe).find((key) => !["seed", "cases", "shape", ...generator.SIZES].includes(key));
  if (unknown !== undefined)
    throw new UsageError(`${problem} has no size ${quote(unknown)}, only ${generator.SIZES.join(", ")}`);
  const seed = wholeOption("the seed", recipe.seed ?? 1);
  const cases = wholeOption("cases", recipe.cases ?? 1, 1);
  const writeCase = generator.planCase(recipe);
  return {
    *[Symbol.iterator]() {
      const random = new Random(seed);
      const out = new NumberWriter();
      for (let written = 0; written < cases; written++) {
        const writing = writeCase(random, out)[Symbol.iterator]();
        while (!writing.next().done) yield out.take().slice();
        if (out.isFull) yield out.take().slice();
      }
      yield out.take().slice();
    },
  };
}
