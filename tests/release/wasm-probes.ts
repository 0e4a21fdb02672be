// A host written from the manual's tables of exports. It calls every one of them.
import { MAX } from "./inputs.js";

const ROWS = "1 5 1\n1 7 2\r\n2 4 3\n4 6 1\n5 3 3\n8 5 2\n";

const doubles = (wasm, address, length) => new Float64Array(wasm.memory.buffer, address >>> 0, length);
const tripOf = (wasm) => [wasm.lastPayment(), wasm.unpaid(), ...doubles(wasm, wasm.runsAddress(), wasm.takeRuns())];

function scan(wasm, text) {
  const { written } = new TextEncoder().encodeInto(text, new Uint8Array(wasm.memory.buffer, wasm.TEXT.value, 65536));
  return [wasm.scanPlain(0, written, 0), wasm.scannedTo(), wasm.lineBreaks()];
}

function loadRoad(wasm) {
  wasm.reserveRoad(100, 5, 3);
  doubles(wasm, wasm.pacesAddress()).set([6, 2, 5, 1, 3]);
  doubles(wasm, wasm.spotsAddress()).set([50, 20, 80]);
  wasm.prepareRoad();
}

function finish(work) {
  let status;
  while ((status = work(3)) === 1);
  return status;
}

function sweep(wasm, ...settings) {
  wasm.beginConvoys(...settings);
  return finish(wasm.sweepConvoys);
}

function search(wasm, ...settings) {
  loadRoad(wasm);
  wasm.beginRoadSearch(...settings);
  return [finish(wasm.searchRoad), wasm.isRoadSolved()];
}

const timetableOf = (wasm) => [finish(wasm.retrace), ...doubles(wasm, wasm.departuresAddress(), 5)];

/** Each takes the exports of a new instance. */
export const WASM_PROBES = {
  scanning: (wasm) => [
    scan(wasm, ROWS),
    ...doubles(wasm, wasm.NUMBERS.value, 32_776).slice(0, 6),
    ...[wasm.countGoodRows(0, 6, 3, 0), wasm.countGoodRows(0, 6, 2, 0), wasm.countGoodRows(3, 5, 3, 2)],
    ...["1,2 ", '"1" ', "1 # 2\n", `${MAX} `, `${MAX + 1} `, `${"0".repeat(17)} `].map((text) => scan(wasm, text)),
    scan(wasm, "7 ".repeat(32_768)),
  ],
  "sweep of a store"(wasm) {
    scan(wasm, ROWS);
    wasm.beginSweep(3);
    wasm.beginTrip(3, 4, 3, 0);
    wasm.beginRuns();
    wasm.sweepRows(0, 2);
    const first = tripOf(wasm);
    wasm.sweepRows(6, 4);
    const second = tripOf(wasm);
    wasm.finishSweep();
    return [first, second, tripOf(wasm)];
  },
  "search of a store"(wasm) {
    doubles(wasm, wasm.NUMBERS.value).set(ROWS.match(/\d+/g));
    wasm.beginIndex(3, 6);
    wasm.indexRows(0, 2);
    wasm.indexRows(6, 4);
    wasm.finishIndex();
    return [0, 2].map((start) => {
      wasm.beginTrip(3, 4, 3, start);
      wasm.beginRuns();
      wasm.beginSearch();
      return [wasm.searchRounds(1), tripOf(wasm), wasm.searchRounds(100), tripOf(wasm)];
    });
  },
  "sweep of a road"(wasm) {
    loadRoad(wasm);
    const found = [sweep(wasm, 0, MAX, 2 ** 20, 2 ** 20), wasm.bestArrival(), wasm.carriagesPlaced()];
    wasm.beginSweptTimetable();
    return [...found, timetableOf(wasm), wasm.unspentBudget() < 3];
  },
  "sweeps within limits"(wasm) {
    loadRoad(wasm);
    const arrivalOf = (first, ceiling) => [sweep(wasm, first, ceiling, 2 ** 20, 0), String(wasm.bestArrival())];
    const statuses = [sweep(wasm, 0, MAX, 8, 0), sweep(wasm, 0, MAX, 2 ** 20, 2)];
    return [statuses, arrivalOf(0, 669), arrivalOf(0, 670), arrivalOf(2, MAX)];
  },
  "search of a road"(wasm) {
    const found = [search(wasm, 2 ** 20, 2 ** 20, 2 ** 20), wasm.lowerBound()];
    wasm.beginSearchedTimetable();
    return [...found, timetableOf(wasm)];
  },
  "searches within limits": (wasm) => [
    search(wasm, 8, 32, 0),
    search(wasm, 2 ** 20, 32, 2),
    search(wasm, 2 ** 20, 32, 0),
  ],
};
