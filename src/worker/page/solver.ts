import { CHECKED_ON_USE, checkOptions, type Kind } from "../../solver/core-options.js";
import type { SolveOptions, SolverOptions } from "../../solver/types.js";
import { UsageError } from "../../support/errors.js";
import { wholeOption } from "../../support/options.js";
import { isBuiltIn } from "../../support/realms.js";
import { MOST_THREADS } from "../../support/worker-pool.js";
import type { Link } from "../link.js";
import type { CallName, PageCalls, WorkerCalls } from "../protocol.js";
import type { WorkerSolver, WorkerSolverOptions, WorkerStore } from "../types.js";
import { Connection, WorkerError } from "./connection.js";
import { RemoteCall } from "./remote-call.js";

const OPTIONS: Record<keyof WorkerSolverOptions, Kind> = {
  engine: CHECKED_ON_USE,
  wasm: CHECKED_ON_USE,
  threads: CHECKED_ON_USE,
  worker: CHECKED_ON_USE,
};

// Bundlers find the script only by this very form of words.
function startOwnWorker(): Worker {
  return new Worker(new URL("./makespan-worker-script.js", import.meta.url), { type: "module" });
}

/**
 * Starts a Web Worker, and resolves to a solver that runs the library's calls in it.
 * It rejects with a `WorkerError` if the worker cannot start.
 */
export async function createWorkerSolver(options: WorkerSolverOptions = {}): Promise<WorkerSolver> {
  checkOptions(options, OPTIONS);
  const { engine, wasm, worker } = options;
  const threads = wholeOption("threads", options.threads ?? 1, 1, MOST_THREADS);
  if (threads > 1 && worker && typeof worker !== "function")
    throw new UsageError(
      "each thread needs a worker of its own, so the option worker must be a function that starts one",
    );
  const startWorker = typeof worker === "function" ? worker : (): unknown => worker ?? startOwnWorker();
  const isAddress = typeof wasm === "string" || isBuiltIn(wasm, "URL");
  // The worker would take an address as relative to its own script.
  const setup = { engine, wasm: isAddress ? new Request(wasm as string).url : wasm };

  const underWay = new Map<number, RemoteCall>();
  const handlers: PageCalls = {
    callBack: (id, name, value) => underWay.get(id)?.callBack(name, value),
    readSource: async (id, argument) => (await underWay.get(id)?.readSource(argument)) ?? { items: [], isLast: true },
  };
  const helpers: (Connection | undefined)[] = [];
  const closed = (): WorkerError => new WorkerError("WORKER_CLOSED", "the solver has been closed");
  const main = new Connection(startWorker, handlers, () => helpers.forEach((helper) => helper?.close(closed())));
  const channels = Array.from({ length: threads - 1 }, () => new MessageChannel());
  const ports = channels.map(({ port1 }) => port1);
  try {
    const starting = Promise.all([main.link.ask("start", setup, ports), main.watched]);
    for (const [index, { port2 }] of channels.entries())
      helpers.push(startHelper(startWorker, setup, port2, () => main.link.tell("loseHelper", index)));
    return { ...(await starting)[0], ...callsOver(main.link, underWay), close: () => main.close(closed()) };
  } catch (error) {
    main.close(closed());
    throw error;
  }
}

/** A helper that cannot start, or that dies, costs only time. */
function startHelper(
  startWorker: () => unknown,
  setup: SolverOptions,
  port: MessagePort,
  onLoss: () => void,
): Connection | undefined {
  try {
    const helper = new Connection(startWorker, {}, onLoss);
    helper.watched.then(() => helper.link.ask("help", setup, port)).catch((error: WorkerError) => helper.close(error));
    return helper;
  } catch {
    onLoss();
    return undefined;
  }
}

type RemoteCalls = Omit<WorkerSolver, "engine" | "fallbackReason" | "close">;

function callsOver(link: Link<WorkerCalls>, underWay: Map<number, RemoteCall>): RemoteCalls {
  let lastId = 0;
  const call = (name: CallName, args: unknown[], options?: SolveOptions): RemoteCall =>
    new RemoteCall(++lastId, link, underWay, name, args, options);
  // The worker makes the library's call of the same name, so it has that one's type.
  const result = (...request: Parameters<typeof call>): Promise<never> => call(...request).result() as Promise<never>;
  const items = (...request: Parameters<typeof call>): AsyncIterable<never> =>
    call(...request).items() as AsyncIterable<never>;
  const stores = new FinalizationRegistry<number>((id) => link.tell("releaseStore", id));
  return {
    solve: (problem, source, options) => result("solve", [problem, source], options),
    solveBatch: (problem, source, options) => items("solveBatch", [problem, source], options),
    csv: (problem, source, options) => items("csv", [problem, source], options),
    trips: (source, trips, options) => items("trips", ["shopping", source, trips], options),
    read: (problem, source, options) => result("read", [problem, source], options),
    check: (problem: string, source: unknown, plan: unknown, options?: SolveOptions) =>
      result("check", [problem, source, plan], options),
    solveShopping: (input, options) => result("solveShopping", [input], options),
    solveHosonagai: (road, options) => result("solveHosonagai", [road], options),
    async indexStore(store) {
      const id = (await result("indexStore", [store])) as number;
      const trip: WorkerStore["trip"] = (trip, options) => result("trip", [id, trip], options);
      stores.register(trip, id);
      return { trip };
    },
  };
}
