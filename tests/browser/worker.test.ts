import { expect, test } from "vitest";
import { describeInEachBrowser, serve } from "./pages.js";
import { ENGINES, generated, ROOT } from "../helpers.js";

const HARD_ROAD = generated("hosonagai", { shape: "even", carriages: 2000, spots: 40 });
const pages = {
  "index.html": '<!doctype html><script type="module" src="main.js"></script>',
  "main.js": `import * as entry from "./makespan-worker.js";
    import { InputError } from "./makespan-core.js";
    Object.assign(globalThis, entry, { CoreInputError: InputError });`,
  "throwing.js":
    'import "./makespan-worker-script.js"; addEventListener("message", ({ data }) => { if (data === "throw") throw new Error("oops"); });',
  "counting.js": `import "./makespan-worker-script.js";
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message?.makespan?.name === "report") self.postMessage("reported");
      postMessage.call(this, message, ...rest);
    };`,
};
const url = await serve(`${ROOT}/build`, { pages });

describeInEachBrowser((browser) => {
  test.each(["wasm", "ts"])("%s reads a File in the worker, and results and errors arrive whole", async (engine) => {
    await browser.open(url);
    const found = await browser.run(async (engine) => {
      const solver = await globalThis.createWorkerSolver({ engine, wasm: "makespan.wasm" });
      const file = new File(["100 2 1 2 0"], "road.txt");
      Blob.prototype.stream = Blob.prototype.arrayBuffer = Blob.prototype.slice = undefined;
      const solution = await solver.solve("hosonagai", file, { text: true });
      const { paces } = await solver.read("hosonagai", new Response("100 2 1 2 0").body);
      const error = await solver.solve("hosonagai", "100\nx").catch((error) => error);
      const limit = await solver.solve("hosonagai", "9007199254740991 1 2 0").catch((error) => error);
      const kinds = [globalThis.InputError, globalThis.CoreInputError, Error].map((kind) => error instanceof kind);
      return [solution.engine, solution.text[0], [...paces], kinds, error.code, error.line, "line" in limit];
    }, engine);
    const words = "With 2 carriages on 100 km, the last arrival is at minute 201.";
    expect(found).toEqual([engine, words, [1, 2], [true, true, true], "NOT_A_WHOLE_NUMBER", 2, false]);
  });

  test("a helper solves pieces with no shared memory, also after a call that was cancelled", async () => {
    const road = generated("hosonagai", { carriages: 40_000 });
    await browser.open(url);
    const found = await browser.run(
      async (road, hard) => {
        let reports = 0;
        const worker = () =>
          Object.assign(new Worker("counting.js", { type: "module" }), {
            onmessage: ({ data }) => (reports += data === "reported"),
          });
        const solver = await globalThis.createWorkerSolver({ threads: 2, worker });
        const controller = new AbortController();
        const onProgress = () => reports > 0 && controller.abort();
        const options = { bestEffort: true, timeLimit: 60, signal: controller.signal, onProgress };
        const { optimal } = await solver.solve("hosonagai", hard, options);
        const before = reports;
        const { answer } = await solver.solve("hosonagai", road);
        return [globalThis.crossOriginIsolated, optimal, answer, before > 0, reports > before + 3];
      },
      ...[road, HARD_ROAD],
    );
    expect(found).toEqual([false, false, (await ENGINES[0].solver.solve("hosonagai", road)).answer, true, true]);
  });

  test("closing a busy solver ends each worker once, and a new solver outlives the old one's locks", async () => {
    await browser.open(url);
    const found = await browser.run(async (hard) => {
      const ends = [];
      function worker() {
        const [started, index] = [new Worker("makespan-worker-script.js", { type: "module" }), ends.push(0) - 1];
        return Object.assign(started, { terminate: () => (ends[index]++, Worker.prototype.terminate.call(started)) });
      }
      const old = await globalThis.createWorkerSolver({ threads: 2, worker });
      const { code } = await old.solve("hosonagai", hard, { onProgress: () => old.close() }).catch((error) => error);
      const solver = await globalThis.createWorkerSolver({ worker });
      while ((await navigator.locks.query()).pending.length > 1) await new Promise((wake) => setTimeout(wake, 50));
      return [code, (await solver.solve("hosonagai", "100 2 1 2 0")).answer, ends];
    }, HARD_ROAD);
    expect(found).toEqual(["WORKER_CLOSED", 201, [1, 1, 0]]);
  });

  test("a worker that is missing, throws or is ended from outside leaves no call waiting", async () => {
    await browser.open(url);
    const messages = await browser.run(async (hard) => {
      const start = (name) => new Worker(name, { type: "module" });
      const messageOf = (error) => `${error instanceof globalThis.WorkerError} ${error.code} ${error.message}`;
      async function killedBy(kill) {
        const worker = start("throwing.js");
        const solver = await globalThis.createWorkerSolver({ worker });
        return solver.solve("hosonagai", hard, { onProgress: () => kill(worker) }).catch(messageOf);
      }
      return [
        await globalThis.createWorkerSolver({ worker: start("missing.js") }).catch(messageOf),
        await killedBy((worker) => worker.postMessage("throw")),
        await killedBy((worker) => worker.terminate()),
      ];
    }, HARD_ROAD);
    const reasons = ["cannot start: ", "has died: .*oops", "has died: it has been ended"];
    expect(messages).toEqual(reasons.map((reason) => expect.stringMatching(`^true WORKER_FAILED .* ${reason}`)));
  });
});
