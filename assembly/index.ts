export { NUMBERS, TEXT } from "./scan/buffers";
export { lineBreaks, scan } from "./scan/scan";

export { countGoodRows, placeRow } from "./shopping/rows";
export { beginIndex, beginSearch, finishIndex, indexRows, keepIndex, searchRounds, useIndex } from "./shopping/search";
export { beginSweep, finishSweep, sweepRows } from "./shopping/sweep";
export { beginTrip, checkoutLogAddress, lastPayment, unpaid } from "./shopping/trip";

export { pacesAddress, prepareRoad, raiseRestBound, reserveRoad, spotsAddress } from "./hosonagai/road";
export {
  beginConvoys,
  beginReplay,
  bestArrival,
  carriagesPlaced,
  departuresAddress,
  lowestCut,
  sweepConvoys,
  unspentBudget,
} from "./hosonagai/sweep";
