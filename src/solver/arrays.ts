import type { Engine } from "../engine/engine.js";
import { roadBlocks } from "../hosonagai/input/read.js";
import type { HosonagaiSolution, Road } from "../hosonagai/model.js";
import { answer as answerStore } from "../shopping/answer.js";
import { storeBlocks } from "../shopping/input/read.js";
import type { ShoppingSolution, Store, Trip } from "../shopping/model.js";
import type { TripPresenter } from "../shopping/present/plan-builder.js";
import type { WorkerPool } from "../support/worker-pool.js";
import { Call, checkFor, type JobTask, type OptionsCheck, type ReadyCall } from "./call.js";
import { StoreIndexer, type ReadyTrips } from "./indexed-store.js";
import type { ArraySolver, SolveOptions } from "./types.js";

/** What an entry of the package offers: which options it takes, and how it presents a solution. */
export interface Edition {
  checkOptions: OptionsCheck;
  presentTrip: TripPresenter;
  answerRoad: JobTask<HosonagaiSolution>;
}

/** The calls on arrays. Each is returned ready to run, either synchronously or not. */
export class ArrayCalls {
  private readonly indexer: StoreIndexer;

  constructor(
    private readonly engine: Engine,
    private readonly edition: Edition,
  ) {
    this.indexer = new StoreIndexer(engine, edition.checkOptions, edition.presentTrip);
  }

  solveShopping(input: Store & Trip, options: SolveOptions = {}): ReadyCall<ShoppingSolution> {
    const { checkOptions, presentTrip } = this.edition;
    const call = new Call(this.engine, options, checkFor("shopping", checkOptions));
    return call.onArrays(storeBlocks(input, input), (job) => answerStore(job, presentTrip));
  }

  solveHosonagai(road: Road, options: SolveOptions = {}, pool?: WorkerPool): ReadyCall<HosonagaiSolution> {
    const { checkOptions, answerRoad } = this.edition;
    const call = new Call(this.engine, options, checkOptions, pool);
    return call.onArrays(roadBlocks(road), answerRoad);
  }

  indexStore(store: Store): ReadyTrips {
    return this.indexer.index(store);
  }
}

export function synchronous(calls: ArrayCalls): ArraySolver {
  return {
    solveShopping: (input, options) => calls.solveShopping(input, options).runSync(),
    solveHosonagai: (road, options) => calls.solveHosonagai(road, options).runSync(),
    indexStore(store) {
      const tripThrough = calls.indexStore(store);
      return { trip: (trip, options) => tripThrough(trip, options).runSync() };
    },
  };
}
