import type { Kernels } from "../../kernels.js";
import { Beam } from "./beam.js";
import { Branch } from "./branch.js";
import { Parts } from "./parts.js";
import { RoadSearch } from "./search.js";
import { RoadSweep } from "./sweep.js";
import { Retracer } from "./timetable.js";

export function createRoadKernels(): Pick<Kernels, "road" | "sweep" | "search" | "branch" | "beam"> {
  const parts = new Parts();
  const timetable = new Retracer(parts);
  return {
    road: {
      loadRoad: (distance, paces, wideSpots) => parts.loadRoad(distance, paces, wideSpots),
      unspentBudget: () => parts.budget.left,
      lowerBound: () => parts.bounds.ofRoad,
      carriagesProven: () => parts.road.carriageCount - parts.bounds.provenFrom,
      retrace: (steps) => timetable.retrace(steps),
      departures: (carriageCount) => timetable.departures.subarray(0, carriageCount),
    },
    sweep: new RoadSweep(parts, timetable),
    search: new RoadSearch(parts, timetable),
    branch: new Branch(parts, timetable),
    beam: new Beam(parts, timetable),
  };
}
