// The entry of the worker in which the page runs one trial.
import { MOST_BYTES_IN_MEMORY, runTrial, type Trial, type TrialOrder } from "../bench/trial.js";

export interface Assignment extends TrialOrder {
  input: Blob;
}

export type TrialOutcome = Trial | { failure: string };

const SAMPLE_BYTES = 2 ** 20;

const bytesOf = async (body: Blob | Response): Promise<Uint8Array> => new Uint8Array(await body.arrayBuffer());

async function carryOut({ input, ...order }: Assignment): Promise<TrialOutcome> {
  const whole = input.size <= MOST_BYTES_IN_MEMORY ? await bytesOf(input) : undefined;
  const library = new URL("makespan.js", location.href).href;
  return runTrial(order, {
    bytes: input.size,
    open: () => whole ?? input,
    sampleBytes: async () => whole ?? bytesOf(input.slice(0, SAMPLE_BYTES)),
    importLibrary: () => import(library),
    readScalarModule: async () => bytesOf(await fetch("makespan.scalar.wasm")),
  });
}

addEventListener("message", ({ data }: MessageEvent<Assignment>) => {
  void carryOut(data)
    .catch((error: Error) => ({ failure: error.message }))
    .then((outcome) => postMessage(outcome));
});
