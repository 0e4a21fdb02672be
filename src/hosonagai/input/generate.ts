import { UsageError } from "../../support/errors.js";
import type { NumberWriter } from "../../support/number-writer.js";
import { oneOf, wholeOption } from "../../support/options.js";
import type { Random } from "../../generate/random.js";
import { MAX_SPOTS } from "../limits.js";
import type { HosonagaiRecipe } from "../model.js";

export const SHAPES = ["random", "falling", "dense", "even", "tiny"] as const;
export const SIZES = ["carriages", "spots", "distance", "maxPace"] as const;

type RoadSizes = Required<HosonagaiRecipe>;

function chooseSizes(recipe: HosonagaiRecipe): RoadSizes {
  const shape = oneOf("the shape", recipe.shape ?? "random", SHAPES);
  const carriages = wholeOption("carriages", recipe.carriages ?? 5, 1);
  const room = wholeOption("distance", recipe.distance ?? Number.MAX_SAFE_INTEGER, 1) - 1;
  const spots = wholeOption("spots", recipe.spots ?? Math.min(5, room), 0, MAX_SPOTS);
  if (spots > room) throw new UsageError(`${spots} wide spots need a distance of at least ${spots + 1}`);
  const [usualDistance, usualPace] =
    shape === "dense" ? [2 * spots + 2, 6] : shape === "even" ? [1000 * (spots + 1), 30] : [1e6, 100];
  const maxPace = wholeOption("max pace", recipe.maxPace ?? usualPace, 1);
  return { shape, carriages, spots, distance: recipe.distance ?? usualDistance, maxPace };
}

/** Draws each size that the recipe leaves open. They are small, so that meetings coincide. */
export function tinySizes(random: Random, recipe: HosonagaiRecipe = {}): RoadSizes {
  // Few carriages or spots test little, so those are the rarer.
  const leaningHigh = (least: number, most: number): number =>
    Math.max(random.between(least, most), random.between(least, most));
  const carriages = recipe.carriages ?? leaningHigh(1, 5);
  const spots = recipe.spots ?? leaningHigh(0, Math.min(5, (recipe.distance ?? Infinity) - 1));
  const distance = recipe.distance ?? spots + random.between(1, 8);
  return { shape: "tiny", carriages, spots, distance, maxPace: recipe.maxPace ?? random.between(3, 9) };
}

function pace({ shape, carriages, maxPace }: RoadSizes, carriage: number, random: Random): number {
  if (shape === "even") return Math.ceil((maxPace * random.between(1, 3)) / 3);
  if (shape !== "falling") return random.between(1, maxPace);
  // Each carriage draws from its own band, below the one before. Too many for that start again from the top.
  const bands = Math.min(carriages, maxPace);
  const width = Math.floor(maxPace / bands);
  return maxPace - (carriage % bands) * width - random.between(0, width - 1);
}

function wideSpots({ shape, spots, distance }: RoadSizes, random: Random): Iterable<number> {
  if (shape === "even")
    return Array.from({ length: spots }, (_, index) => (index + 1) * Math.floor(distance / (spots + 1)));
  return random.distinct(spots, 1, distance - 1);
}

/** Checks the recipe, and returns what writes one case. That yields whenever the writer is full. */
export function planCase(recipe: HosonagaiRecipe): (random: Random, out: NumberWriter) => Generator<void, void> {
  const chosen = chooseSizes(recipe);
  return function* (random, out) {
    const sizes = chosen.shape === "tiny" ? tinySizes(random, recipe) : chosen;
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
