import type { SearchKernel } from "../../kernels.js";
import { Descent } from "./descent.js";
import type { Parts } from "./parts.js";
import { Pass } from "./pass.js";
import { TranspositionTable } from "./table.js";
import type { Retracer } from "./timetable.js";

export class RoadSearch implements SearchKernel {
  private readonly table = new TranspositionTable();
  private readonly descent: Descent;
  private readonly exactPass: Pass;
  private readonly rationedPass: Pass;

  constructor(
    parts: Parts,
    private readonly timetable: Retracer,
  ) {
    this.descent = new Descent(parts, this.table);
    this.exactPass = new Pass(parts, this.table, this.descent);
    this.rationedPass = new Pass(parts, this.table, this.descent);
  }

  beginRoadSearch(stackWords: number, tableWords: number, logCells: number): void {
    this.descent.stack.maxWords = stackWords;
    this.descent.logsMoves = logCells > 0;
    this.table.clear(tableWords);
    this.descent.log.clear(logCells);
    this.exactPass.begin();
    this.rationedPass.begin();
  }

  resumeSearch(): void {
    this.exactPass.resume();
  }

  searchRoad(steps: number): number {
    return this.exactPass.run(steps, Infinity);
  }

  beginPass(): void {
    this.rationedPass.begin();
  }

  runPass(steps: number, allowance: number): number {
    return this.rationedPass.run(steps, allowance);
  }

  carriagesLeft(): number {
    return this.rationedPass.first + 1;
  }

  isRoadSolved(): boolean {
    return this.exactPass.isSolved || this.rationedPass.isSolved;
  }

  beginSearchedTimetable(): void {
    this.timetable.begin(this.descent.log, this.descent.witness);
  }
}
