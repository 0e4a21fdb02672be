// The entry of the child process in which `makespan bench` times one engine.
import { Trial, type Sample } from "../bench/trial.js";
import type { GeneratedWorkload, Workload } from "../bench/workloads.js";
import { generate, type Source } from "../index.js";
import type { EngineName } from "../kernels.js";
import { describeFailure, type Failure } from "./failure.js";
import { InputFile } from "./input-file.js";

export type Assignment = GeneratedWorkload | (Workload & { path: string });
export type Reply = { bytes: number } | Sample | { failure: Failure };

function prepare(workload: Assignment): { open: () => Source | InputFile; bytes: number } {
  if ("path" in workload) return { open: () => new InputFile(workload.path), bytes: 0 };
  const text = Buffer.concat([...generate(workload.problem, workload.recipe)]);
  return { open: () => text, bytes: text.length };
}

function reply(message: Reply): void {
  // The parent may have gone, and then there is nobody to tell.
  process.send?.(message, () => undefined);
}

const workload = JSON.parse(process.argv[3]) as Assignment;
const { open, bytes } = prepare(workload);
const trial = new Trial(process.argv[2] as EngineName, workload, open);
process.on("message", () => {
  trial.sample().then(reply, (error: unknown) => reply({ failure: describeFailure(error) }));
});
reply({ bytes });
