import type { Kernels } from "../../kernels.js";
import { Beam } from "./beam.js";
import { Frontier } from "./frontier.js";
import { Branch } from "./branch.js";
import { Parts } from "./parts.js";
import { RoadSearch } from "./search.js";
import { RoadSweep } from "./sweep.js";
import { Retracer } from "./timetable.js";

export function createRoadKernels(): Pick<Kernels, "road" | "sweep" | "search" | "branch" | "beam"> {
  const parts = new Parts();
  const timetable = new Retracer(parts);
  const frontier = new Frontier(parts, timetable);
  return {
    road: {
      loadRoad: (distance, paces, wideSpots) => parts.loadRoad(distance, paces, wideSpots),
      copyBounds: (carriageCount) => parts.bounds.copy(carriageCount),
      setBounds: (bounds) => parts.bounds.set(bounds),
      unspentBudget: () => parts.budget.left,
      carriagesPlaced: () => frontier.carriage,
      bestArrival: () => frontier.coming.earliestArrival,
      retrace: (steps) => timetable.retrace(steps),
      departures: (carriageCount) => timetable.departures.subarray(0, carriageCount),
    },
    sweep: new RoadSweep(parts, frontier),
    search: new RoadSearch(parts, timetable),
    branch: new Branch(parts, timetable),
    beam: new Beam(parts, frontier),
  };
}
