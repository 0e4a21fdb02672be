import type { Road } from "../model.js";

/** A rough measure of the work that a road takes. It grows quickly with the spots that its carriages can use. */
export function weightOf({ paces, wideSpots }: Road): number {
  const usable = Math.min(wideSpots.length, paces.length);
  return wideSpots.length + (usable > 5 ? paces.length * 2 ** ((usable - 5) / 2) : paces.length);
}
