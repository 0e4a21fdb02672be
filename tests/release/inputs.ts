import { createHash } from "node:crypto";

export const STORE = "1 3 2 2 1  1 1 1  2 2 1  3 2 1";
export const ROAD = "10 4 2 5 1 4 2 1 7";
export const MAX = Number.MAX_SAFE_INTEGER;

const paces = Array.from({ length: 300 }, (_, carriage) => 1 + ((carriage ** 3 % 101) % 3));
const spots = Array.from({ length: 60 }, (_, spot) => 10 * (spot + 1));
/** No release solves this in the time that the probes give it. */
export const HARD_ROAD = [610, paces.length, ...paces, spots.length, ...spots].join(" ");
export const HARD_ROAD_PLAN = paces.map((_, carriage) => 2000 * carriage);

export const FILES = {
  store: STORE,
  road: ROAD,
  roads: `${ROAD}\n100 2 1 2 0\n`,
  one: "5 1 2 0",
  bad: "100 x",
  huge: `${MAX} 1 2 0`,
  wide: "9 6 1 1 1 1 1 1 0",
  slow: '{"departures": [0, 30, 70, 71]}',
  illegal: '{"departures": [0, 0, 1, 2]}',
  hard: HARD_ROAD,
  "hard-plan": HARD_ROAD_PLAN.join("\n"),
  "plain-departures": "0 30 70 71\n",
  "plain-checkouts": "1 3 6\n1 8 8\n",
  "listed-departures": "[0, 3, 7, 13]",
  "wrong-table": "departs,arrives\n0,20\n3,53\n7,17\n13,54\n",
  "exact-road": `${ROAD.replaceAll(" ", "\n")}\n`,
  "exact-store": "1 3 2 2 1\n1 1 1\n2 2 1\n3 2 1\n",
};

export const digest = (chunks) =>
  createHash("sha256")
    .update(Buffer.concat([...chunks]))
    .digest("hex");

/** Messages are for people, so none is kept. */
export const withoutMessage = (fields) => ({ ...fields, message: undefined });

/** For results whose values depend on the clock. */
export const typesOf = (value) =>
  typeof value === "object" && value !== null
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, typesOf(inner)]))
    : typeof value;
