// The entry of the worker in which the page runs one trial.
import { MOST_BYTES_IN_MEMORY, runTrial } from "../../bench/trial.js";
import { Link, type Endpoint } from "../../worker/link.js";
import { LIFE_SIGNS } from "../../worker/thread/life-signs.js";
import type { PlaygroundCalls } from "./protocol.js";

const SAMPLE_BYTES = 2 ** 20;

const bytesOf = async (body: Blob | Response): Promise<Uint8Array> => new Uint8Array(await body.arrayBuffer());

const trial: PlaygroundCalls["trial"] = async ({ input, ...order }) => {
  const whole = input.size <= MOST_BYTES_IN_MEMORY ? await bytesOf(input) : undefined;
  const library = new URL("makespan.js", location.href).href;
  return runTrial(order, {
    bytes: input.size,
    open: () => whole ?? input,
    sampleBytes: async () => whole ?? bytesOf(input.slice(0, SAMPLE_BYTES)),
    importLibrary: () => import(library),
    readScalarModule: async () => bytesOf(await fetch("makespan.scalar.wasm")),
  });
};

new Link(globalThis as unknown as Endpoint, { ...LIFE_SIGNS, trial, giveUp: () => close() });
