// Verifies a proof that no timetable is faster than some time. docs/proofs.md has the format, and why it is sound.
// This file is all that you need to trust: it imports nothing, and its arithmetic is on whole numbers of any size.

/** An event is a carriage's departure, or the end, which is the last arrival. `to` comes at least `least` after `from`. */
type ProofFact = readonly [from: number, to: number, least: bigint];

/** For every two events, the least time from the one to the other that follows from the facts. */
type LeastTimes = readonly (readonly bigint[])[];

/** Adds a fact, and all that follows from it. Undefined stands for facts that contradict each other. */
function withFact(times: LeastTimes | undefined, [from, to, least]: ProofFact): LeastTimes | undefined {
  // An event cannot come after itself.
  if (!times || least + times[to][from] > 0n) return undefined;
  return times.map((row) => {
    const through = row[from] + least;
    return through > row[to] ? row.map((known, event) => greater(known, through + times[to][event])) : row;
  });
}

function greater(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return Object(value) as Record<string, unknown>;
}

function isWholeBetween(value: unknown, least: number, most: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && least <= value && value <= most;
}

/** Says what is wrong with the proof. Undefined if it shows that every legal timetable takes `time` or longer. */
export function findHole(
  road: { distance: number; paces: ArrayLike<number>; wideSpots: ArrayLike<number> },
  proof: unknown,
  time: number,
): string | undefined {
  const spots = Array.from(road.wideSpots).sort((a, b) => a - b);
  const places = [...spots, road.distance].map(BigInt);
  // Event k is the departure of carriage k, and event 0 is the end.
  const END = 0;
  const count = road.paces.length;
  const events = Array.from({ length: count + 1 }, (_, event) => event);
  const pace = (carriage: number): bigint => BigInt(road.paces[carriage - 1]);
  const proven: { first: number; bound: number }[] = [];

  /** What holds if the carriages from `first` on need less than `bound`. The numbers are those of the manual. */
  function* factsAgainst(first: number, bound: number): Generator<ProofFact, void> {
    for (let k = first; k <= count; k++) {
      if (k < count) yield [k, k + 1, 1n]; // 1
      yield [k, END, pace(k) * BigInt(road.distance)]; // 2
      for (const claim of proven) if (claim.first === k) yield [k, END, BigInt(claim.bound)]; // 2
      for (let j = k + 1; j <= count; j++) if (pace(k) > pace(j)) yield [k, j, (pace(k) - pace(j)) * places[0]]; // 3
    }
    yield [END, first, 1n - BigInt(bound)]; // 4
  }

  /** Whether some carriage must meet two slower ones at one wide spot. */
  function hasThreeLevel(first: number, times: LeastTimes): boolean {
    return events.slice(first).some((fast) => {
      const meetings = events.slice(first, fast).map((slow) => {
        const gap = times[slow][fast];
        return gap === -times[fast][slow] ? places.findIndex((place) => gap === (pace(slow) - pace(fast)) * place) : -1;
      });
      return meetings.some((at, index) => at >= 0 && at < spots.length && meetings.includes(at, index + 1));
    });
  }

  function holeInCase(first: number, value: unknown, times: LeastTimes | undefined, name: string): string | undefined {
    if (value === null) return times && !hasThreeLevel(first, times) ? `${name} is not closed` : undefined;
    if (typeof value !== "object") return `${name} must be null or a split`;
    const { slow, fast, spot, by, later } = fieldsOf(value);
    if (!isWholeBetween(slow, first, count) || !isWholeBetween(fast, slow + 1, count) || pace(slow) <= pace(fast))
      return `${name} needs a "slow" and a later, faster "fast" among the claim's carriages`;
    const at = spots.indexOf(spot as number);
    if (at < 0) return `${name} needs a "spot" that is a wide spot`;
    const gain = pace(slow) - pace(fast);
    return (
      holeInCase(first, by, withFact(times, [fast, slow, -gain * places[at]]), `${name}.by`) ??
      holeInCase(first, later, withFact(times, [slow, fast, gain * places[at + 1]]), `${name}.later`)
    );
  }

  if (!Array.isArray(proof) || proof.length === 0) return "a proof must be a list of one or more claims";
  for (const claim of proof) {
    const { first, bound, cases } = fieldsOf(claim);
    const name = `claim ${proven.length + 1}`;
    if (!isWholeBetween(first, 1, count) || !isWholeBetween(bound, 0, Number.MAX_SAFE_INTEGER))
      return `${name} needs a carriage as its "first", and a "bound" from 0 to 2^53 − 1`;
    // By the facts 1, 2 and 4, no two events are as far apart as the bound.
    let times: LeastTimes | undefined = events.map((from) => events.map((to) => (from === to ? 0n : -BigInt(bound))));
    for (const fact of factsAgainst(first, bound)) times = withFact(times, fact);
    const hole = holeInCase(first, cases, times, `in ${name}, the case at cases`);
    if (hole) return hole;
    proven.push({ first, bound });
  }
  const { first, bound } = proven[proven.length - 1];
  const last = `claim ${proven.length}, the last,`;
  if (first !== 1) return `${last} is not about the whole road`;
  return bound < time ? `${last} shows only that nothing is faster than ${bound}` : undefined;
}
