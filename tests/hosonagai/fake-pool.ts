import { startEngine } from "../../src/engine/engine.js";
import { carryOut } from "../../src/hosonagai/solve/schedule/messages.js";

/** A helper on this thread. It makes `speed` calls of its kernels whenever it is asked for a report. */
class MadeUpHelper {
  isGone = false;
  ordersTaken = 0;
  orders = [];

  constructor(kernels, { speed = 1, lifetime = Infinity }) {
    Object.assign(this, { kernels, speed, lifetime });
  }

  send(order) {
    this.ordersTaken++;
    this.orders.push(carryOut(structuredClone(order), this.kernels));
  }

  receive() {
    for (let call = 0; call < this.speed && this.orders.length > 0; call++) {
      if ((this.isGone = this.lifetime-- <= 0)) return undefined;
      const report = this.orders[0].next().value;
      if (report?.isLast) this.orders.shift();
      if (report) return structuredClone(report);
    }
    return undefined;
  }

  recall() {
    this.orders = [];
  }
}

/** A crew whose helpers work and die at set moments, so that a test decides who is ahead. */
export async function madeUpCrew(engineName, ...characters) {
  const engine = await startEngine(engineName);
  const helpers = characters.map((character) => new MadeUpHelper(engine.borrow(), character));
  const readyHelpers = () => helpers.filter((helper) => !helper.isGone);
  return {
    helpers,
    readyHelpers,
    hasSpareCores: true,
    get threadCount() {
      return 1 + readyHelpers().length;
    },
    grow: () => [].values(),
    news: () => Promise.resolve(),
  };
}
