export { GAPS, NUMBERS, TEXT } from "./scan/buffers";
export { breaksAfterNumbers, COLUMNS, passedWords, scanCells, scannedColumn } from "./scan/cells";
export { isPacked, packedNumber, unpack } from "./scan/digits";
export { scanLaidOut } from "./scan/layout";
export { lineBreaks, scannedTo, scanPlain } from "./scan/scan";

export { countGoodRows, placeRow } from "./shopping/rows";
export {
  beginIndex,
  beginMerge,
  beginSearch,
  finishIndex,
  indexRows,
  keepIndex,
  mergeRegisters,
  searchRounds,
  useIndex,
} from "./shopping/store-index";
export { beginSweep, finishSweep, sweepPackedRows, sweepRows } from "./shopping/sweep";
export { beginRuns, beginTrip, lastPayment, runsAddress, takeRuns, unpaid } from "./shopping/trip";

export { carriagesProven, lowerBound } from "./hosonagai/bounds";
export { unspentBudget } from "./hosonagai/budget";
export { pacesAddress, prepareRoad, reserveRoad, spotsAddress } from "./hosonagai/load";
export {
  beginConvoys,
  beginSweptTimetable,
  bestArrival,
  carriagesPlaced,
  resumeSweep,
  sweepConvoys,
} from "./hosonagai/sweep";
export { departuresAddress, retrace } from "./hosonagai/timetable";
export { beamArrival, beamPlaced, beginBeam, beginBeamTimetable, runBeam } from "./hosonagai/beam";
export { beginBranch, beginBranchTimetable, branchArrival, runBranch } from "./hosonagai/branch";
export {
  beginRoadSearch,
  beginPass,
  beginSearchedTimetable,
  carriagesLeft,
  isRoadSolved,
  resumeSearch,
  runPass,
  searchRoad,
} from "./hosonagai/search";
