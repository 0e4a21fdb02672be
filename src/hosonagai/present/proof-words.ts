import { counted } from "../../support/text.js";
import type { CaseSplit, Claim, Road } from "../model.js";
import { RoadFacts, type ProofCase, type Fact, type Side } from "../proof/facts.js";
import { GapMatrix } from "../proof/gaps.js";
import { circleThrough, contradiction, type Chain } from "./chains.js";

const MOST_LINES = 40;
export const WHERE_IT_IS_WHOLE = "makespan hosonagai --proof --json has all of it.";
const CUT_OFF = `… The proof goes on. ${WHERE_IT_IS_WHOLE}`;
const EARLIEST = "At the earliest";
const GAINS =
  "A carriage that gains g minutes a km on a slower one, and leaves g × x minutes after it, catches it up at x km.";

/** Why no timetable is faster, line by line. */
export function proofInWords(road: Road, proof: readonly Claim[]): string[] {
  const facts = new RoadFacts(road);
  const writer = new ProofWriter(facts);
  const lines: string[] = [];
  for (const line of writer.write(proof)) if (lines.push(line) > MOST_LINES) break;
  if (writer.hasUsedGains) lines.splice(1, 0, GAINS, aboutFirstPlace(facts));
  if (lines.length <= MOST_LINES) return lines;
  const lastChain = lines.slice(0, MOST_LINES - 1).findLastIndex((line) => line.includes(EARLIEST));
  return [...lines.slice(0, lastChain < 0 ? MOST_LINES - 1 : lastChain + 1), CUT_OFF];
}

function aboutFirstPlace({ places }: RoadFacts): string {
  const place = `${places.length > 1 ? "the first wide spot" : "the goal"}, at ${places[0]} km`;
  return `The road is too narrow for that before ${place}. So the faster must leave at least g × ${places[0]} minutes after the slower.`;
}

class ProofWriter {
  hasUsedGains = false;

  constructor(private readonly road: RoadFacts) {}

  /** The claim about the whole road comes first, and each other claim after those that use it. */
  *write(proof: readonly Claim[]): Generator<string, void> {
    for (const [index, claim] of [...proof.entries()].reverse()) {
      const { first, bound, cases } = claim;
      const earlier = proof.slice(0, index);
      const statement =
        first === 1
          ? `Nothing is faster than ${bound}`
          : `Even alone, ${this.carriagesFrom(first)} need ${bound} minutes`;
      yield `${statement}. Suppose that carriage ${first} left at 0, and all had arrived by minute ${bound - 1}.`;
      yield* this.inCase(cases, this.road.opening(claim, earlier), GapMatrix.of(this.road, claim, earlier), "  ");
    }
  }

  private *inCase(
    cases: ProofCase,
    facts: Fact[],
    gaps: GapMatrix | undefined,
    indent: string,
  ): Generator<string, void> {
    if (!cases || !gaps) {
      yield indent + this.closing(facts, gaps);
      return;
    }
    const onSide = (side: Side, inner: string): Generator<string, void> => {
      const fact = this.road.ofSide(cases, side);
      return this.inCase(cases[side], [...facts, fact], gaps.with(fact), inner);
    };
    // A side that is closed at once comes first. The other is then no deeper, as it is all that is left.
    const [one, other]: Side[] = cases.by && !cases.later ? ["later", "by"] : ["by", "later"];
    const isOnlyWay = !cases[one] && cases[other];
    yield `${indent}If ${this.condition(cases, one)}, it leaves ${this.gap(cases, one)}.`;
    yield* onSide(one, `${indent}  `);
    yield isOnlyWay
      ? `${indent}So ${this.condition(cases, other)}, and leaves ${this.gap(cases, other)}.`
      : `${indent}If ${this.condition(cases, other)}, it leaves ${this.gap(cases, other)}.`;
    yield* onSide(other, isOnlyWay ? indent : `${indent}  `);
  }

  private condition({ slow, fast, spot }: CaseSplit, side: Side): string {
    const where = `${spot === this.road.places[0] ? "at" : "in the first"} ${spot} km`;
    return `carriage ${fast} ${side === "by" ? "passes" : "does not pass"} carriage ${slow} ${where}`;
  }

  private gap(split: CaseSplit, side: Side): string {
    const minutes = Math.abs(this.road.ofSide(split, side).least);
    const product = this.product(split.slow, split.fast, minutes);
    const gap = `${product} = ${minutes} after carriage ${split.slow}`;
    if (side === "by") return `at most ${gap}`;
    const next = minutes / this.road.gain(split.slow, split.fast);
    return `at least ${gap}, as the road is narrow from there to ${next} km`;
  }

  private product(slow: number, fast: number, minutes: number): string {
    const gain = this.road.gain(slow, fast);
    this.hasUsedGains = true;
    return `${gain} × ${minutes / gain}`;
  }

  /** Why a case has no timetable. The last fact of its circle is the one that the others overrun, or just reach. */
  private closing(facts: readonly Fact[], gaps: GapMatrix | undefined): string {
    const level = gaps?.level();
    const circle = gaps && level ? circleThrough(facts, gaps, level.carriages) : contradiction(facts);
    const { from, to: start, least } = circle[circle.length - 1];
    const origin = start === facts[0].from ? "" : `, and counting from when carriage ${start} leaves`;
    const chain = `${EARLIEST}${origin}, ${this.addedUp(circle.slice(0, -1))}`;
    if (!level) return `${chain}, ${from === this.road.end ? "which is too late" : `but it must leave by ${-least}`}.`;
    const [a, b, c] = level.carriages;
    return `${chain}, which is also its latest. So these times are exact, and carriages ${a}, ${b} and ${c} are level at ${level.spot} km, where only two fit.`;
  }

  /** Each step gives a time that an event cannot come before. The sums are BigInts, as the last may be past 2^53. */
  private addedUp(chain: Chain): string {
    let time = 0n;
    const steps = chain.map((fact, index) => {
      time += BigInt(fact.least);
      return `${this.event(fact, index > 0 ? chain[index - 1] : undefined)} at ${signed(time)} (${this.term(fact)})`;
    });
    const last = steps.pop();
    return `${steps.join(", ")}${steps.length > 0 ? " and " : ""}${last}`;
  }

  private event(fact: Fact, before: Fact | undefined): string {
    const { from, to } = fact;
    if (this.isJourney(fact)) return before ? "it arrives" : `carriage ${from} arrives`;
    if (to === this.road.end) return `one of ${this.carriagesFrom(from)} arrives`;
    return before && before.to !== this.road.end ? `carriage ${to}` : `carriage ${to} leaves`;
  }

  /** A fact's minutes, with where they come from if no line above says so. */
  private term(fact: Fact): string {
    const { from, to, least } = fact;
    const { road } = this;
    if (least <= 0) return signed(least);
    if (this.isJourney(fact)) return `+${road.pace(from)} × ${road.distance} km`;
    if (to === road.end) return `+${least}, see below`;
    if (least === to - from || least !== road.gain(from, to) * road.places[0]) return `+${least}`;
    return `+${this.product(from, to, least)}, ${road.places.length > 1 ? "the first wide spot" : "the goal"}`;
  }

  private isJourney({ from, to, least }: Fact): boolean {
    return to === this.road.end && least === this.road.pace(from) * this.road.distance;
  }

  private carriagesFrom(first: number): string {
    return `the last ${counted(this.road.end - first, "carriage")}`;
  }
}

function signed(time: number | bigint): string {
  return String(time).replace("-", "−");
}
