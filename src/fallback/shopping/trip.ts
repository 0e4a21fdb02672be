import type { TripKernel } from "../../kernels.js";
import { RegisterHeap, type Queues } from "./heap.js";

const GLANCES = 64;

export class TripState implements TripKernel {
  readonly heap = new RegisterHeap();
  private now = 0;
  private browseTime = 0;
  private paymentsLeft = 0;
  private registerCount = 0;
  private lastIdle = -1;
  private runs: number[] | undefined;

  beginTrip(registerCount: number, payments: number, browseTime: number, start: number): void {
    this.heap.resetHeap(registerCount);
    this.registerCount = registerCount | 0;
    this.lastIdle = -1;
    this.now = start;
    this.browseTime = browseTime;
    this.paymentsLeft = payments;
    this.runs = undefined;
  }

  lastPayment(): number {
    return this.now;
  }

  unpaid(): number {
    return this.paymentsLeft;
  }

  beginRuns(): void {
    this.runs = [];
  }

  takeRuns(): ArrayLike<number> {
    return this.runs?.splice(0) ?? [];
  }

  nextJoin(): number {
    return this.paymentsLeft > 0 ? this.now + this.browseTime : Infinity;
  }

  playRound(queues: Queues): void {
    const { heap, browseTime } = this;
    const joins = this.now + browseTime;
    let register = this.glanceForIdle(queues, joins);
    if (register < 0) {
      register = heap.soonestRegister(queues, joins);
      if (heap.soonestFreeAt > joins) {
        this.runs?.push(register + 1, joins, heap.soonestFreeAt, 1);
        this.now = heap.soonestFreeAt;
        this.paymentsLeft--;
        this.lastIdle = -1;
        return;
      }
    }
    this.lastIdle = register;
    const idleFor = queues.quietUntil(register) - joins;
    const rounds = idleFor <= browseTime ? 1 : Math.min(this.paymentsLeft, Math.ceil(idleFor / browseTime));
    this.runs?.push(register + 1, joins, joins, rounds);
    this.now += rounds * browseTime;
    this.paymentsLeft -= rounds;
  }

  private glanceForIdle(queues: Queues, time: number): number {
    const { lastIdle, registerCount } = this;
    if (lastIdle < 0) return -1;
    for (let register = lastIdle, glances = Math.min(GLANCES, registerCount); glances > 0; glances--) {
      if (queues.freeAt(register, time) <= time) return register;
      register = register + 1 < registerCount ? register + 1 : 0;
    }
    return -1;
  }
}
