/** Tells the time in milliseconds. Work is planned by one that is passed in, so that a test needs no real time. */
export type Clock = () => number;

/** All threads read the same time from it, and setting the date does not move it. */
export const systemClock: Clock = () => performance.timeOrigin + performance.now();
