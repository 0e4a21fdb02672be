import type { LifeSigns } from "../protocol.js";

// Kept here, so that no collector frees the lock with it.
const unending: Promise<never>[] = [];

/** What a worker serves so that a `Connection` can tell that it lives. */
export const LIFE_SIGNS: LifeSigns = {
  async lock() {
    try {
      const name = `makespan ${crypto.randomUUID()}`;
      await new Promise((onLocked, onRefused) => {
        navigator.locks.request(name, () => (unending[0] = new Promise(() => onLocked(name)))).catch(onRefused);
      });
      return name;
    } catch {
      return undefined;
    }
  },
  ping() {},
};
