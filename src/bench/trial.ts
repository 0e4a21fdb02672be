import type { SolveOptions, Source } from "../index.js";
import type { RawBytes } from "../input/bytes/bytes.js";
import type { EngineName } from "../kernels.js";
import { startSolver } from "../solver/solver.js";
import type { FrontEndSolver } from "../solver/types.js";
import type { Workload } from "./workloads.js";

export interface Sample {
  /** The engine that did the work. */
  engine: EngineName;
  /** The answer, or a digest of a batch's answers. */
  answer: string;
  totalMs: number;
  readingMs: number;
}

// Browsers blur their clocks, so a quick solve is repeated until it has taken this long.
const SHORTEST_SAMPLE_MS = 20;

/** Times one engine on one input. Give each its own process or worker, or the first sample is not cold. */
export class Trial {
  private solver: FrontEndSolver | undefined;

  constructor(
    private readonly engine: EngineName,
    private readonly workload: Workload,
    private readonly open: () => Source | RawBytes,
  ) {}

  /** The first sample is one solve, and includes starting the engine. */
  async sample(): Promise<Sample> {
    const isCold = !this.solver;
    const began = performance.now();
    let readingMs = 0;
    const options: SolveOptions = {
      name: this.workload.name,
      method: this.workload.method,
      onRead: (milliseconds) => (readingMs += milliseconds),
    };
    this.solver ??= await startSolver({ engine: this.engine });
    for (let solves = 1; ; solves++) {
      const answer = await this.solve(this.solver, options);
      const totalMs = performance.now() - began;
      if (isCold || totalMs >= SHORTEST_SAMPLE_MS)
        return { engine: this.solver.engine, answer, totalMs: totalMs / solves, readingMs: readingMs / solves };
    }
  }

  private async solve(solver: FrontEndSolver, options: SolveOptions): Promise<string> {
    const { problem, batch } = this.workload;
    if (!batch) return String((await solver.solve(problem, this.open(), options)).answer);
    let [cases, digest] = [0, 0];
    for await (const { answer } of solver.solveBatch(problem, this.open(), options)) {
      cases++;
      digest = Math.imul(digest ^ answer, 0x01000193) ^ (answer / 2 ** 32);
    }
    return `${cases} answers, digest ${(digest >>> 0).toString(16)}`;
  }
}
