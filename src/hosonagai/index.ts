import type { Problem } from "../problem.js";
import { answer } from "./answer.js";
import { blameLines } from "./input/blame.js";
import { readRoad, readTypedRoad, ROAD_VOCABULARY } from "./input/read.js";
import { TABLE, type HosonagaiSolution, type Road } from "./model.js";
import { plainSolutionOf } from "./present/plain-solution.js";
import { RoadQueue } from "./queue.js";

export const hosonagai: Problem<Road, HosonagaiSolution> = {
  title: "Hosonagai",
  table: TABLE,
  firstLineWidth: 1,
  vocabulary: () => ROAD_VOCABULARY,
  blameLines,
  read: readTypedRoad,
  validate: readRoad,
  solve: (job) => answer(job, plainSolutionOf),
  queue: (job) => new RoadQueue(job, plainSolutionOf),
};
