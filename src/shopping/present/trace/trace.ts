import { Histogram } from "../../../drawing/histogram.js";
import type { SvgOptions } from "../../../drawing/stretch.js";
import { MAX_LANES, type TripListener } from "./simulation.js";
import type { Checkout, StoreHeader } from "../../model.js";

/** A stretch with more payments than this is summarised. */
export const MOST_PAYMENTS = 200;
const MOST_SERVICES = 500_000;
const PIXELS_PER_PAYMENT = 36;

export interface Round extends Checkout {
  /** Which payment it is, counted from 0, and when she began to browse for it. */
  index: number;
  browses: number;
}

/**
 * What a drawing needs of a trip, gathered as it is played, in memory that follows the stretch.
 * If none is asked for, the stretch is as many payments as fit.
 */
export class Trace implements TripListener {
  readonly start: number;
  readonly from: number;
  to: number;
  /** When she last paid. */
  end: number;
  payments = 0;
  /** The first rounds in the stretch, and how many it has in all. */
  readonly rounds: Round[] = [];
  roundCount = 0;
  /** Register, arrival, start and end of each service that touches the stretch, unless there were too many. */
  services = new Float64Array(256);
  serviceCount = 0;
  /** Customers who arrive from this time on may be missing. */
  knownUntil = Infinity;
  readonly allWaits: Histogram;
  readonly waits: Histogram;
  readonly arrivals: Histogram;
  private readonly fit: number | undefined;

  constructor(
    private readonly header: StoreHeader,
    { width, from, to }: SvgOptions & { width: number },
    /** From an earlier trace of the same trip. */
    private readonly knownWaits?: Histogram,
  ) {
    this.end = header.start;
    this.start = Math.max(0, header.start - Math.max(header.browseTime, 1));
    this.from = from ?? (to !== undefined && to <= this.start ? 0 : this.start);
    this.to = to ?? Infinity;
    this.fit =
      from === undefined && to === undefined ? Math.min(24, Math.floor(width / PIXELS_PER_PAYMENT)) : undefined;
    this.allWaits = knownWaits ?? new Histogram(this.start);
    this.waits = new Histogram(this.from, this.to);
    this.arrivals = new Histogram(this.from, this.to);
  }

  get isSummary(): boolean {
    return this.roundCount > MOST_PAYMENTS;
  }

  /** The registers that she uses most, and low-numbered others to fill the lanes. */
  lanes(): number[] {
    const { registerCount } = this.header;
    const uses = new Map<number, number>();
    for (const { register } of this.rounds)
      if (register >= 1 && register <= registerCount) uses.set(register, (uses.get(register) ?? 0) + 1);
    const mostUsed = [...uses].sort((a, b) => b[1] - a[1]).slice(0, MAX_LANES);
    const lanes = new Set(mostUsed.map(([register]) => register));
    for (let register = 1; register <= registerCount && lanes.size < MAX_LANES; register++) lanes.add(register);
    return [...lanes].sort((a, b) => a - b);
  }

  addCustomer(register: number, arrival: number, served: number, serviceTime: number): void {
    const done = served + serviceTime;
    if (arrival > this.to || done < this.from) return;
    this.arrivals.count(arrival);
    if (this.isSummary || (arrival < this.from && served > this.to)) return;
    if (this.serviceCount === MOST_SERVICES) return this.noteMissing(arrival);
    const at = 4 * this.serviceCount++;
    if (at === this.services.length) {
      const full = this.services;
      (this.services = new Float64Array(Math.min(8 * at, 4 * MOST_SERVICES))).set(full);
    }
    this.services[at] = register;
    this.services[at + 1] = arrival;
    this.services[at + 2] = served;
    this.services[at + 3] = done;
  }

  addRun(register: number, joins: number, pays: number, rounds: number): void {
    const { browseTime } = this.header;
    if (!this.knownWaits) this.allWaits.cover(joins, pays);
    this.waits.cover(joins, pays);
    // The rounds of the run that end in the stretch or after it, and begin before its end.
    const roundsUntil = (time: number): number =>
      Math.min(time <= pays ? 0 : Math.ceil((time - pays) / browseTime), rounds);
    const first = roundsUntil(this.from);
    const end = this.end > this.to ? 0 : Math.min(roundsUntil(this.to) + 1, rounds);
    for (let round = first; round < end; round++) {
      if (this.fit !== undefined && this.isFull(register)) break;
      if (this.isSummary) {
        this.roundCount += end - round;
        break;
      }
      const delay = round * browseTime;
      const browses = round > 0 ? pays + delay - browseTime : this.end;
      this.roundCount = this.rounds.push({
        register,
        joins: joins + delay,
        pays: pays + delay,
        index: this.payments + round,
        browses,
      });
    }
    this.payments += rounds;
    this.end = pays + (rounds - 1) * browseTime;
  }

  /** Takes the next runs by their totals, if the stretch needs no more of them. Returns whether it did. It needs `knownWaits`. */
  addRunsAtOnce(payments: number, waited: number, end: number): boolean {
    if (end >= this.from && this.end <= this.to) {
      if (!this.isSummary || !this.waits.addToOneBin(this.end, end, waited)) return false;
      this.roundCount += payments;
    }
    this.payments += payments;
    this.end = end;
    return true;
  }

  noteMissing(time: number): void {
    this.knownUntil = Math.min(this.knownUntil, time);
  }

  /** Call it when the trip is over. An open stretch ends a little after the last payment in it. */
  close(): void {
    if (this.to < Infinity) return;
    const last = Math.max(this.fit === undefined ? this.end : (this.rounds.at(-1)?.pays ?? 0), this.from + 1);
    this.to = last + Math.ceil((last - this.from) / 25);
  }

  private isFull(register: number): boolean {
    const lanes = new Set([register, ...this.rounds.map((round) => round.register)]);
    if (this.to === Infinity && (this.roundCount === this.fit || lanes.size > MAX_LANES)) this.close();
    return this.to < Infinity;
  }
}
