import { readFileSync } from "node:fs";
import * as loader from "@assemblyscript/loader";
import type { MakespanExports } from "makespan";

const bytes = readFileSync(new URL(import.meta.resolve("makespan/makespan.wasm")));
const { exports: wasm } = await loader.instantiate<MakespanExports>(bytes);
wasm.reserveRoad(100, 3, 1);
new Float64Array(wasm.memory.buffer, wasm.pacesAddress() >>> 0).set([2, 1, 1]);
new Float64Array(wasm.memory.buffer, wasm.spotsAddress() >>> 0).set([50]);
wasm.prepareRoad();
wasm.beginConvoys(0, Number.MAX_SAFE_INTEGER, 2 ** 25, 0);
while (wasm.sweepConvoys(30_000) === 1);
console.log(wasm.bestArrival()); // 200
