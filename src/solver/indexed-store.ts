import type { Engine, KernelPool } from "../engine/engine.js";
import type { Kernels } from "../kernels.js";
import { answer } from "../shopping/answer.js";
import { buildIndex, solveTrip, unpackedStore } from "../shopping/indexed.js";
import { hasSpareRegister, type ShoppingSolution, type Store, type Trip } from "../shopping/model.js";
import type { TripPresenter } from "../shopping/present/plan-builder.js";
import { storeBlocks, tripBlock } from "../shopping/input/read.js";
import { UsageError } from "../support/errors.js";
import { Call, type OptionsCheck, type ReadyCall } from "./call.js";
import type { SolveOptions } from "./types.js";

/** Makes a call for any trip through one store. */
export type ReadyTrips = (trip: Trip, options?: SolveOptions) => ReadyCall<ShoppingSolution>;

// About 16 MiB of index.
const CUSTOMERS_PER_MEMORY = 1_000_000;
// What a store costs however few customers it has.
const LEAST_CUSTOMERS = 100;

/** Kernels that hold indexes. They are freed with the last store on them. */
class IndexKernels implements KernelPool {
  customers = 0;
  isLent = false;

  constructor(private readonly kernels: Kernels) {}

  borrow(): Kernels {
    if (this.isLent) throw new UsageError("a trip cannot start inside a callback of another on the same store");
    this.isLent = true;
    return this.kernels;
  }

  giveBack(_kernels: Kernels, areReusable: boolean): void {
    this.isLent = false;
    if (!areReusable) this.customers = Infinity;
  }
}

/** Indexes stores. Small ones share kernels, as a browser has too few wasm memories to give each its own. */
export class StoreIndexer {
  private open: IndexKernels | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly checkOptions: OptionsCheck,
    private readonly present: TripPresenter,
  ) {}

  index(store: Store): ReadyTrips {
    const { engine, checkOptions, present } = this;
    const blocks = storeBlocks(store, { payments: 0, browseTime: 0, start: 0 });
    const holder = this.holderFor(Math.max(store.arrivals.length, LEAST_CUSTOMERS));
    const index = new Call(holder, {}, checkOptions).onArrays(blocks, buildIndex).runSync();
    return (trip, options = {}) => {
      // Only a trip that starts in another's callback finds the index's kernels in use.
      const needsIndex = !hasSpareRegister(index.header);
      const copy = needsIndex && holder.isLent && unpackedStore(index);
      const call = new Call(needsIndex && !copy ? holder : engine, options, checkOptions);
      if (copy) return call.onArrays(storeBlocks(copy, trip), (job) => answer(job, present));
      return call.onArrays([tripBlock(trip)], (job) => solveTrip(job, index, present));
    };
  }

  private holderFor(customers: number): IndexKernels {
    const { open } = this;
    const fits = open && !open.isLent && open.customers + customers <= CUSTOMERS_PER_MEMORY;
    const holder = fits ? open : new IndexKernels(this.engine.borrow());
    holder.customers += customers;
    if (holder.customers < CUSTOMERS_PER_MEMORY) this.open = holder;
    return holder;
  }
}
