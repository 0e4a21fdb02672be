// A host written from the table of exports in docs/browsers.md. It calls every one of them.
const ROWS = "1 5 1\n1 7 2\r\n2 4 3\n4 6 1\n5 3 3\n8 5 2\n";
const MAX = Number.MAX_SAFE_INTEGER;

export function wasmProbes(bytes) {
  const module = new WebAssembly.Module(bytes);
  const withInstance = (probe) => () => probe(new WebAssembly.Instance(module).exports);
  const doubles = (wasm, address, length) => new Float64Array(wasm.memory.buffer, address >>> 0, length);

  function scan(wasm, text) {
    const { written } = new TextEncoder().encodeInto(text, new Uint8Array(wasm.memory.buffer, wasm.TEXT.value, 65536));
    return wasm.scan(written);
  }
  const tripOf = (wasm) => [wasm.lastPayment(), wasm.unpaid(), ...doubles(wasm, wasm.checkoutLogAddress(), 6)];

  function loadRoad(wasm) {
    wasm.reserveRoad(100, 5, 3);
    doubles(wasm, wasm.pacesAddress()).set([6, 2, 5, 1, 3]);
    doubles(wasm, wasm.spotsAddress()).set([50, 20, 80]);
    wasm.prepareRoad();
  }
  function sweep(wasm, ...settings) {
    if (settings.length > 0) wasm.beginConvoys(...settings);
    let status;
    while ((status = wasm.sweepConvoys(3)) === 1);
    return status;
  }

  return {
    "wasm imports": () => WebAssembly.Module.imports(module),
    "wasm scanning": withInstance((wasm) => [
      scan(wasm, ROWS),
      wasm.lineBreaks(),
      ...doubles(wasm, wasm.NUMBERS.value, 32_776).slice(0, 6),
      ...[wasm.countGoodRows(0, 6, 3, 0), wasm.countGoodRows(0, 6, 2, 0), wasm.countGoodRows(3, 5, 3, 2)],
      ...["1,2 ", '"1" ', "1 # 2\n", `${MAX} `, `${MAX + 1} `, `${"0".repeat(17)} `].map((text) => scan(wasm, text)),
      scan(wasm, "7 ".repeat(32_768)),
    ]),
    "wasm sweep of a store": withInstance((wasm) => {
      scan(wasm, ROWS);
      wasm.beginTrip(3, 4, 3, 0, 2);
      wasm.beginSweep(3);
      wasm.sweepRows(0, 2);
      wasm.sweepRows(6, 4);
      wasm.finishSweep();
      return tripOf(wasm);
    }),
    "wasm index of a store": withInstance((wasm) => {
      scan(wasm, ROWS);
      wasm.beginIndex(3, 6);
      wasm.indexRows(0, 2);
      wasm.indexRows(6, 4);
      wasm.finishIndex();
      return [0, 2].map((start) => {
        wasm.beginTrip(3, 4, 3, start, 2);
        wasm.beginSearch();
        return [wasm.searchRounds(1), wasm.unpaid(), wasm.searchRounds(100), ...tripOf(wasm)];
      });
    }),
    "wasm timetable": withInstance((wasm) => {
      loadRoad(wasm);
      const found = [sweep(wasm, 0, MAX, 2 ** 20, 2 ** 20), wasm.bestArrival(), wasm.carriagesPlaced()];
      wasm.beginReplay();
      found.push(wasm.sweepConvoys(1e6), wasm.unspentBudget() > 0 && wasm.unspentBudget() < 1e6);
      return [...found, ...doubles(wasm, wasm.departuresAddress(), 5)];
    }),
    "wasm caps": withInstance((wasm) => {
      loadRoad(wasm);
      return [sweep(wasm, 0, MAX, 8, 0), sweep(wasm, 0, MAX, 2 ** 20, 2), sweep(wasm, 0, MAX, 2 ** 20, 0)];
    }),
    "wasm bounds": withInstance((wasm) => {
      loadRoad(wasm);
      return [4, 3, 2, 1, 0].map((first) => {
        let ceiling = wasm.raiseRestBound(first, 0);
        for (sweep(wasm, first, ceiling, 2 ** 20, 0); wasm.bestArrival() === Infinity;) {
          ceiling = wasm.lowestCut();
          sweep(wasm, first, ceiling, 2 ** 20, 0);
        }
        return [ceiling, wasm.raiseRestBound(first, wasm.bestArrival())];
      });
    }),
  };
}
