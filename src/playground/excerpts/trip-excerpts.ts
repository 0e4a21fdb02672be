import type { Histogram } from "../../drawing/histogram.js";
import { svgOptions } from "../../drawing/stretch.js";
import type { Engine } from "../../engine/engine.js";
import { bytesFrom, type Source } from "../../input/bytes/source.js";
import type { Excerpt } from "./excerpt.js";
import { excerptOf } from "./trip.js";
import { readHeader } from "../../shopping/input/read.js";
import { Recording } from "./recording.js";
import { solveRows } from "../../shopping/answer.js";
import { Trace } from "../../shopping/present/trace/trace.js";
import { CallersError } from "../../support/errors.js";
import { Runner } from "../../support/task.js";
import { Call } from "../../solver/call.js";
import type { SolveOptions } from "../../solver/types.js";

// Room for some 30 million customers.
const MOST_RECORDED_BYTES = 400e6;

/** Solves one store, and then shows any stretch of its plan. A store too large to record is read again for each. */
export class TripExcerpts {
  private recorded: { recording: Recording; allWaits: Histogram } | undefined;
  private isTooLarge = false;

  constructor(
    private readonly engine: Engine,
    private readonly source: Source,
    private readonly mostBytes = MOST_RECORDED_BYTES,
  ) {}

  async solve(options: SolveOptions): Promise<Excerpt & { answer: number }> {
    const { isTooLarge, mostBytes } = this;
    const input = { problem: "shopping", bytes: bytesFrom(this.source) } as const;
    const { header, answer, trace, recording } = await new Call(this.engine, options).onSource(input, function* (job) {
      const header = yield* readHeader(job);
      const trace = new Trace(header, svgOptions(options.svg));
      const recording = isTooLarge ? undefined : new Recording(header, mostBytes);
      const { answer } = yield* solveRows(
        { ...job, options: {} },
        header,
        [],
        recording ? [trace, recording] : [trace],
      );
      return { header, answer, trace, recording };
    });
    this.isTooLarge = !recording?.close();
    if (!recording || this.isTooLarge) return { answer, ...excerptOf(header, trace, new Map(), options) };
    this.recorded = { recording, allWaits: trace.allWaits };
    return { answer, ...(await this.excerpt(options)) };
  }

  async excerpt(options: SolveOptions): Promise<Excerpt> {
    if (!this.recorded) return this.solve(options);
    const { recording, allWaits } = this.recorded;
    const trace = new Trace(recording.header, svgOptions(options.svg), allWaits);
    try {
      await new Runner({ signal: options.signal }).run(recording.replay(trace));
    } catch (error) {
      throw error instanceof CallersError ? error.thrown : error;
    }
    return excerptOf(recording.header, trace, recording.tiesOf(trace), options);
  }
}
