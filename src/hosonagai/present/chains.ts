import type { Fact } from "../proof/facts.js";
import type { GapMatrix } from "../proof/gaps.js";

/** Facts that follow on from one another: each begins at the event where the one before it ends. */
export type Chain = readonly Fact[];

/** The chain of fewest facts that puts `to` at least `least` after `from`. The facts must be consistent, and imply that. */
function shortestChain(facts: readonly Fact[], from: number, to: number, least: number): Chain {
  let reached = new Map<number, { time: number; chain: Chain }>([[from, { time: 0, chain: [] }]]);
  for (let length = 0; length <= facts.length; length++) {
    const found = reached.get(to);
    if (found && found.time >= least) return found.chain;
    const further = new Map(reached);
    for (const fact of facts) {
      const start = reached.get(fact.from);
      if (start && start.time + fact.least > (further.get(fact.to)?.time ?? -Infinity))
        further.set(fact.to, { time: start.time + fact.least, chain: [...start.chain, fact] });
    }
    reached = further;
  }
  throw new Error("the facts imply no such chain");
}

/** A circle reads best from its earliest carriage. Its last fact then says how late something may be. */
function turned(circle: Chain): Chain {
  const starts = circle.map(({ from }) => from);
  const start = starts.indexOf(Math.min(...starts));
  return [...circle.slice(start), ...circle.slice(0, start)];
}

/** A circle that adds up to more than 0. It is the last of the facts that contradicts the others. */
export function contradiction(facts: readonly Fact[]): Chain {
  const last = facts[facts.length - 1];
  return turned([last, ...shortestChain(facts.slice(0, -1), last.to, last.from, 1 - last.least)]);
}

/** A circle through three carriages that adds up to 0, and so fixes their gaps. */
export function circleThrough(facts: readonly Fact[], gaps: GapMatrix, [a, b, c]: readonly number[]): Chain {
  const leg = (from: number, to: number): Chain => shortestChain(facts, from, to, gaps.least(from, to));
  const [one, other] = [
    [...leg(a, b), ...leg(b, c), ...leg(c, a)],
    [...leg(a, c), ...leg(c, b), ...leg(b, a)],
  ];
  return turned(other.length < one.length ? other : one);
}
