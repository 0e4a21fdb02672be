import type { BeamKernel, BranchKernel, IndexKernel, Kernels, RoadKernel, RowsKernel, ScanKernel } from "../kernels.js";
import type { SearchKernel, StoreSweepKernel, SweepKernel, TripKernel } from "../kernels.js";
import { GAP_BYTES, MOST_COLUMNS, NUMBER_CAPACITY, TEXT_CAPACITY, WIDEST_COLUMN } from "../kernels.js";
import type { MakespanExports } from "./exports.js";

/** What assembly/index.ts exports: the kernels, with addresses in place of arrays. */
interface Exports
  extends
    Omit<ScanKernel, "text" | "numbers" | "gaps" | "columns">,
    RowsKernel,
    Omit<TripKernel, "takeRuns">,
    StoreSweepKernel,
    IndexKernel,
    Omit<RoadKernel, "loadRoad" | "departures">,
    SweepKernel,
    SearchKernel,
    BranchKernel,
    BeamKernel,
    Pick<
      MakespanExports,
      "memory" | "TEXT" | "NUMBERS" | "reserveRoad" | "prepareRoad" | `${"paces" | "spots" | "departures"}Address`
    > {
  GAPS: WebAssembly.Global<"i32">;
  COLUMNS: WebAssembly.Global<"i32">;
  runsAddress(): number;
  takeRuns(): number;
}

/** Views of wasm memory, taken again whenever growth has emptied them. */
class Views {
  private textView = new Uint8Array(0);
  private numbersView = new Float64Array(0);
  private doublesView = new Float64Array(0);

  constructor(private readonly wasm: Exports) {}

  text(): Uint8Array {
    if (this.textView.length === 0) this.renew();
    return this.textView;
  }

  numbers(): Float64Array {
    if (this.numbersView.length === 0) this.renew();
    return this.numbersView;
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.wasm.memory.buffer, address, length);
  }

  read(address: number, length: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, address >>> 0, length);
  }

  write(address: number, values: ArrayLike<number>): void {
    if (this.doublesView.length === 0) this.renew();
    const [doubles, at] = [this.doublesView, address >>> 3];
    // A call of `set` takes longer than a loop over a few numbers.
    if (values.length > 16) doubles.set(values, at);
    else for (let index = 0; index < values.length; index++) doubles[at + index] = values[index];
  }

  private renew(): void {
    const { memory, TEXT, NUMBERS } = this.wasm;
    this.textView = new Uint8Array(memory.buffer, TEXT.value, TEXT_CAPACITY);
    this.numbersView = new Float64Array(memory.buffer, NUMBERS.value, NUMBER_CAPACITY);
    this.doublesView = new Float64Array(memory.buffer);
  }
}

export function createWasmKernels(exports: WebAssembly.Exports): Kernels {
  const wasm = exports as unknown as Exports;
  const views = new Views(wasm);
  return {
    engine: "wasm",
    reservedBytes: () => wasm.memory.buffer.byteLength,
    scanner: {
      ...wasm,
      text: () => views.text(),
      numbers: () => views.numbers(),
      gaps: () => views.bytes(wasm.GAPS.value, GAP_BYTES * (MOST_COLUMNS + 1)),
      columns: () => views.bytes(wasm.COLUMNS.value, WIDEST_COLUMN + 1),
    },
    rows: wasm,
    trip: {
      ...wasm,
      takeRuns: () => views.read(wasm.runsAddress(), wasm.takeRuns()),
    },
    storeSweep: wasm,
    index: wasm,
    road: {
      ...wasm,
      loadRoad(distance, paces, wideSpots): void {
        wasm.reserveRoad(distance, paces.length, wideSpots.length);
        views.write(wasm.pacesAddress(), paces);
        views.write(wasm.spotsAddress(), wideSpots);
        wasm.prepareRoad();
      },
      departures: (carriageCount) => views.read(wasm.departuresAddress(), carriageCount),
    },
    sweep: wasm,
    search: wasm,
    branch: wasm,
    beam: wasm,
  };
}
