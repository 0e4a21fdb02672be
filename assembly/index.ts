export { breaksAfterNumbers, COLUMNS, scanAny, stoppedAtTransition, TRANSITIONS } from "./scan/automaton";
export { GAPS, NUMBERS, TEXT } from "./scan/buffers";
export { isPacked, packedNumber, unpack } from "./scan/digits";
export { scanLaidOut } from "./scan/layout";
export { lineBreaks, scan, scannedTo, scanPlain } from "./scan/scan";
export { toUtf8, UTF16, UTF8 } from "./scan/utf16";

export { countGoodRows, placeRow } from "./shopping/rows";
export {
  beginIndex,
  beginLookups,
  finishIndex,
  indexRows,
  keepIndex,
  lookUpRounds,
  useIndex,
} from "./shopping/store-index";
export { beginStream, finishStream, streamPackedRows, streamRows } from "./shopping/stream";
export { beginRuns, beginTrip, checkoutLogAddress, lastPayment, runsAddress, takeRuns, unpaid } from "./shopping/trip";

export { carriagesProven, lowerBound, lowestCut, raiseRestBound } from "./hosonagai/bounds";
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

// The names that hosts know some of these by. Inside, "sweep" and "search" are Hosonagai's alone.
export { beginSweptTimetable as beginReplay } from "./hosonagai/sweep";
export { beginLookups as beginSearch, lookUpRounds as searchRounds } from "./shopping/store-index";
export { beginStream as beginSweep, finishStream as finishSweep, streamRows as sweepRows } from "./shopping/stream";
