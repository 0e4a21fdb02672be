import type { Engine } from "../../engine/engine.js";
import type { Road } from "../../hosonagai/model.js";
import type { Source } from "../../input/bytes/source.js";
import type { ProblemName } from "../../registry/problems.js";
import type { Store, Trip } from "../../shopping/model.js";
import { ArrayCalls } from "../../solver/arrays.js";
import type { ReadyTrips } from "../../solver/indexed-store.js";
import { pooledSolver } from "../../solver/pooled.js";
import { engineFor, FULL_EDITION } from "../../solver/solver.js";
import type { SolverOptions } from "../../solver/types.js";
import { pulled } from "../../support/pulled.js";
import { Link, type Endpoint } from "../link.js";
import { Packer, type Parcel } from "../parcels.js";
import { isOfRoad, type CallRequest, type PageCalls, type WorkerCalls } from "../protocol.js";
import { LIFE_SIGNS } from "./life-signs.js";
import { HelperPool, serveAsHelper } from "./pool.js";
import { ServedCall, withLines } from "./served-call.js";

/** Does what the page asks of a worker. */
export class Service implements WorkerCalls {
  readonly lock = LIFE_SIGNS.lock;
  readonly ping = LIFE_SIGNS.ping;
  private readonly page: Link<PageCalls>;
  private readonly calls = new Map<number, ServedCall>();
  private readonly stores = new Map<unknown, ReadyTrips>();
  // The page makes no call until `start` has resolved.
  private engine!: Engine;
  private arrays!: ArrayCalls;
  private pool: HelperPool | undefined;
  private lastTrip: Promise<unknown> = Promise.resolve();

  constructor(endpoint: Endpoint) {
    this.page = new Link(endpoint, this);
  }

  async start(setup: SolverOptions, helpers: MessagePort[]): ReturnType<WorkerCalls["start"]> {
    if (helpers.length > 0) this.pool = new HelperPool(helpers);
    const engine = (this.engine = await engineFor(setup));
    this.arrays = new ArrayCalls(engine, FULL_EDITION);
    return { engine: engine.name, fallbackReason: engine.fallbackReason };
  }

  async help(setup: SolverOptions, port: MessagePort): Promise<void> {
    serveAsHelper(port, (await engineFor(setup)).borrow());
  }

  loseHelper(index: number): void {
    this.pool?.lose(index);
  }

  async call(request: CallRequest): Promise<unknown> {
    const call = new ServedCall(this.page, request);
    this.calls.set(request.id, call);
    if (["solveBatch", "csv", "trips"].includes(request.name))
      return void (call.results = new Packer(
        pulled((send) => this.withPool(call, (pool) => this.sendAll(call, pool, send))),
      ));
    const result = await this.withPool(call, (pool) => this.run(call, pool));
    call.flush();
    return withLines(result);
  }

  async nextParcel(id: number): Promise<Parcel<unknown>> {
    const call = this.calls.get(id);
    const parcel = await call?.results?.pack();
    call?.flush();
    return parcel ?? { items: [], isLast: true };
  }

  abort(id: number): void {
    this.calls.get(id)?.abort();
  }

  end(id: number): void {
    this.abort(id);
    this.calls.get(id)?.results?.close();
    this.calls.delete(id);
  }

  releaseStore(id: number): void {
    this.stores.delete(id);
  }

  /** The pool serves one call at a time. Others that overlap it have only this thread. */
  private async withPool<Result>(call: ServedCall, work: (pool?: HelperPool) => Promise<Result>): Promise<Result> {
    const { pool } = this;
    if (!pool || pool.isLent || !isOfRoad(call.request.name, call.args)) return work();
    pool.isLent = true;
    return work(pool).finally(() => (pool.isLent = false));
  }

  private async run({ request, args, options }: ServedCall, pool?: HelperPool): Promise<unknown> {
    const { id, name } = request;
    if (name === "solveShopping") return this.arrays.solveShopping(args[0] as Store & Trip, options).run();
    if (name === "solveHosonagai") return this.arrays.solveHosonagai(args[0] as Road, options, pool).run();
    if (name === "indexStore") {
      this.stores.set(id, this.arrays.indexStore(args[0] as Store));
      return id;
    }
    if (name === "trip") {
      // Stores share their kernels, which play one trip at a time.
      const tripThrough = this.stores.get(args[0]);
      const play = async (): Promise<unknown> => tripThrough?.(args[1] as Trip, options).run();
      return (this.lastTrip = this.lastTrip.then(play, play));
    }
    const solver = pooledSolver(this.engine, pool);
    const [problem, source, plan] = args as [ProblemName, Source, Source];
    if (name === "check") return solver.check(problem, source, plan, options);
    return name === "read" ? solver.read(problem, source, options) : solver.solve(problem, source, options);
  }

  private async sendAll(
    { request, args, options }: ServedCall,
    pool: HelperPool | undefined,
    send: (item: unknown) => Promise<void>,
  ): Promise<void> {
    const solver = pooledSolver(this.engine, pool);
    const [problem, source, trips] = args as [ProblemName, Source, Source];
    const sendSolution = (solution: object): Promise<void> => send(withLines(solution));
    if (request.name === "csv")
      return solver.writeCsv(problem, source, (chunk) => send(chunk.slice()), { ...options, onSolved: sendSolution });
    const solutions =
      request.name === "trips" ? solver.trips(source, trips, options) : solver.solveBatch(problem, source, options);
    for await (const solution of solutions) await sendSolution(solution);
  }
}
