import { startEngine } from "../../src/engine/start.js";
import { runRequest } from "../../src/hosonagai/solve/schedule/messages.js";
import { systemClock } from "../../src/support/clock.js";

/** A worker on this thread. It makes `speed` calls of its kernels whenever it is asked for a report. */
class FakeWorker {
  isGone = false;
  requestsTaken = 0;
  requests = [];

  constructor(kernels, { speed = 1, lifetime = Infinity }) {
    Object.assign(this, { kernels, speed, lifetime });
  }

  send(request) {
    this.requestsTaken++;
    this.requests.push(runRequest(structuredClone(request), this.kernels, systemClock));
  }

  receive() {
    for (let call = 0; call < this.speed && this.requests.length > 0; call++) {
      if ((this.isGone = this.lifetime-- <= 0)) return undefined;
      const report = this.requests[0].next().value;
      if (report?.isLast) this.requests.shift();
      if (report) return structuredClone(report);
    }
    return undefined;
  }

  cancel() {
    this.requests = [];
  }
}

/** A pool whose workers work and die at set moments, so that a test decides who is ahead. */
export async function fakePool(engineName, ...behaviours) {
  const engine = await startEngine(engineName);
  const workers = behaviours.map((behaviour) => new FakeWorker(engine.borrow(), behaviour));
  const readyWorkers = () => workers.filter((worker) => !worker.isGone);
  return {
    workers,
    readyWorkers,
    hasSpareCores: true,
    get threadCount() {
      return 1 + readyWorkers().length;
    },
    grow: () => [].values(),
    nextEvent: () => Promise.resolve(),
  };
}
