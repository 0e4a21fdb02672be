import type { RawBytes } from "./input/bytes/bytes.js";
import type { Numbers } from "./input/numbers.js";
import type { Kernels } from "./kernels.js";
import type { Job } from "./problem.js";
import { Deadline } from "./support/deadline.js";
import type { Task } from "./support/task.js";

/** A job on an input that is one case, with no options and no time limit. */
export function plainJob(kernels: Kernels, input: Numbers): Job {
  return { kernels, input, options: {}, deadline: new Deadline(), endCase: () => input.expectEnd() };
}

// A task that has ended stays ended, so one serves every case of every batch.
const NOTHING_TO_DO = (function* (): Task<void> {})();

/** The same job for each case of a batch, which more may follow. */
export function forBatch(job: Job, bytes?: RawBytes): Job {
  function endCase(): Task<void> {
    bytes?.checkUnchanged?.();
    return NOTHING_TO_DO;
  }
  return { ...job, isBatch: true, endCase };
}
