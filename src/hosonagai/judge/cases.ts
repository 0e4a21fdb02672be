import type { Random } from "../../generate/random.js";
import type { Case } from "../../judge/judge.js";
import { tinySizes } from "../input/generate.js";
import { JUDGE } from "../limits.js";
import type { HosonagaiRecipe, PlainRoad } from "../model.js";

const [, LONGEST] = JUDGE.distance;
const [, SLOWEST] = JUDGE.pace;
const [, MOST_CARRIAGES] = JUDGE.carriages;
const [, MOST_SPOTS] = JUDGE.spots;

function road(distance: number, paces: readonly number[], wideSpots: readonly number[] = []): PlainRoad {
  return { distance, paces, wideSpots };
}

export function edgeCases(): Case<PlainRoad>[] {
  return [
    ["smallest", road(1, [1])],
    ["a-minute-apart", road(1, [1, 1])],
    ["no-wide-spot", road(2, [2, 1])],
    ["three-reach-the-goal-together", road(1, [3, 2, 1])],
    ["first-to-leave-arrives-last", road(2, [2, 1], [1])],
    ["answer-just-over-31-bits", road(Math.ceil(2 ** 31 / SLOWEST), [SLOWEST])],
    ["three-would-be-abreast", road(2, [3, 2, 1, 1], [1])],
    ["leaving-later-is-better", road(3, [2, 2, 1, 2], [1])],
    ["one-spot-used-twice", road(2, [2, 1, 2, 1, 1], [1])],
    ["passes-two", road(3, [2, 2, 1, 2], [1, 2])],
    ["passed-twice-at-spots-out-of-order", road(3, [2, 1, 1, 1], [2, 1])],
    ["passes-and-is-passed", road(5, [3, 2, 1, 3], [3, 1, 2])],
    ["three-abreast-who-left-apart", road(4, [3, 2, 2, 1, 1], [3, 1])],
    ["holds-back-a-chain", road(5, [2, 2, 2, 1, 2], [3, 2])],
    ["passes-three", road(5, [2, 2, 2, 1, 1], [3, 2, 1])],
    ["six-overtakes", road(8, [4, 3, 2, 1, 2], [3, 7, 4, 1])],
    ["needs-all-five-spots", road(6, [4, 3, 3, 1, 2], [4, 1, 5, 2, 3])],
  ];
}

function tiny(random: Random, recipe?: HosonagaiRecipe): PlainRoad {
  const { carriages, spots, distance, maxPace } = tinySizes(random, recipe);
  const paces = Array.from({ length: carriages }, () => random.between(1, maxPace));
  return road(distance, paces, random.distinct(spots, 1, distance - 1));
}

/** Most carriages are faster than those ahead, and so have someone to pass. */
function mostlyFalling(random: Random, recipe?: HosonagaiRecipe): PlainRoad {
  const drawn = tiny(random, { carriages: random.between(4, 5), spots: random.between(1, 5), ...recipe });
  const paces = drawn.paces.slice().sort((a, b) => b - a);
  const [first, second] = [0, 0].map(() => random.between(0, paces.length - 1));
  [paces[first], paces[second]] = [paces[second], paces[first]];
  return { ...drawn, paces };
}

/** The same coincidences among larger numbers. */
function stretched(random: Random, { distance, paces, wideSpots }: PlainRoad, most: number): PlainRoad {
  const longer = Math.floor(most / distance);
  const slower = random.between(1, Math.floor(SLOWEST / Math.max(...paces)));
  const slowed = paces.map((pace) => pace * slower);
  return road(
    distance * longer,
    slowed,
    wideSpots.map((spot) => spot * longer),
  );
}

export function randomCase(random: Random, index: number): Case<PlainRoad> {
  if (index % 8 === 3)
    return ["coincidences-on-a-long-road", stretched(random, mostlyFalling(random), 10 ** random.between(2, 4))];
  if (index % 8 === 7)
    return ["any-paces", mostlyFalling(random, { distance: random.between(6, 100), maxPace: SLOWEST })];
  return index % 4 === 0 ? ["coincidences", tiny(random)] : ["many-overtakes", mostlyFalling(random)];
}

export function largestCases(): Case<(random: Random) => PlainRoad>[] {
  const full = { carriages: MOST_CARRIAGES, spots: MOST_SPOTS };
  const evenly = [1, 2, 3, 4, 5].map((sixth) => sixth * Math.floor(LONGEST / 6));
  const nearlyEvenly = evenly.map((spot, index) => spot + (index % 2));
  return [
    ["slowest-on-the-longest-road", () => road(LONGEST, new Array<number>(MOST_CARRIAGES).fill(SLOWEST))],
    ["slow-and-fast-by-turns", () => road(LONGEST, [SLOWEST, 1, SLOWEST, 1, SLOWEST])],
    ["every-pair-could-meet", () => road(LONGEST, [SLOWEST, 80, 60, 40, 20], evenly)],
    ["spots-at-both-ends", () => road(LONGEST, [SLOWEST, 99, 2, 50, 1], [LONGEST - 1, 1, LONGEST - 2, 2, 3])],
    ["meetings-a-kilometre-off", () => road(LONGEST, [SLOWEST, 99, 98, 97, SLOWEST], nearlyEvenly)],
    ["coincidences", (random) => stretched(random, mostlyFalling(random, full), LONGEST)],
    ["any-paces", (random) => mostlyFalling(random, { ...full, distance: LONGEST, maxPace: SLOWEST })],
  ];
}
