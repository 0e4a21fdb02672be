import { UsageError } from "../support/errors.js";
import type { NumberWriter } from "../generate/number-writer.js";
import { oneOf, wholeOption } from "../support/options.js";
import type { Random } from "../generate/random.js";
import { MAX_SPOTS } from "./limits.js";

export const SHAPES = ["random", "falling", "dense", "even"] as const;
export const SIZES = ["carriages", "spots", "distance", "maxPace"] as const;

export interface HosonagaiRecipe extends Partial<Record<(typeof SIZES)[number], number>> {
  shape?: (typeof SHAPES)[number];
}

type Sizes = Required<HosonagaiRecipe>;

function chooseSizes(recipe: HosonagaiRecipe): Sizes {
  const shape = oneOf("the shape", recipe.shape ?? "random", SHAPES);
  const carriages = wholeOption("carriages", recipe.carriages ?? 5, 1);
  const room = wholeOption("distance", recipe.distance ?? Number.MAX_SAFE_INTEGER, 1) - 1;
  const spots = wholeOption("spots", recipe.spots ?? Math.min(5, room), 0, MAX_SPOTS);
  if (spots > room) throw new UsageError(`${spots} wide spots need a distance of at least ${spots + 1}`);
  const distance =
    recipe.distance ?? { random: 1e6, falling: 1e6, dense: 2 * spots + 2, even: 1000 * (spots + 1) }[shape];
  const maxPace = wholeOption(
    "max pace",
    recipe.maxPace ?? { random: 100, falling: 100, dense: 6, even: 30 }[shape],
    1,
  );
  return { shape, carriages, spots, distance, maxPace };
}

function pace({ shape, carriages, maxPace }: Sizes, carriage: number, random: Random): number {
  if (shape === "even") return Math.ceil((maxPace * random.between(1, 3)) / 3);
  if (shape !== "falling") return random.between(1, maxPace);
  // Each carriage draws from its own band, below the one before. Too many for that start again from the top.
  const bands = Math.min(carriages, maxPace);
  const width = Math.floor(maxPace / bands);
  return maxPace - (carriage % bands) * width - random.between(0, width - 1);
}

function wideSpots({ shape, spots, distance }: Sizes, random: Random): Iterable<number> {
  if (shape === "even")
    return Array.from({ length: spots }, (_, index) => (index + 1) * Math.floor(distance / (spots + 1)));
  const chosen = new Set<number>();
  while (chosen.size < spots) chosen.add(random.between(1, distance - 1));
  return chosen;
}

/** Checks the recipe, and returns what writes one case. That yields whenever the writer is full. */
export function planCase(recipe: HosonagaiRecipe): (random: Random, out: NumberWriter) => Generator<void, void> {
  const sizes = chooseSizes(recipe);
  return function* (random, out) {
    out.line(sizes.distance);
    out.line(sizes.carriages);
    for (let carriage = 0; carriage < sizes.carriages; carriage++) {
      out.line(pace(sizes, carriage, random));
      if (out.isFull) yield;
    }
    out.line(sizes.spots);
    for (const spot of wideSpots(sizes, random)) {
      out.line(spot);
      if (out.isFull) yield;
    }
  };
}
