import type { Engine } from "../../engine/engine.js";
import { bytesFrom, type Source } from "../../input/bytes/source.js";
import { solveRows } from "../../shopping/answer.js";
import { openStore } from "../../shopping/input/read.js";
import type { StoreHeader } from "../../shopping/model.js";
import { drawTrip } from "../../shopping/present/draw.js";
import { explain } from "../../shopping/present/explain.js";
import { SolutionBuilder } from "../../shopping/present/solution.js";
import { replayTrace } from "../../shopping/present/trace/replay.js";
import { MOST_PAYMENTS, type Trace } from "../../shopping/present/trace/trace.js";
import { SourceCall } from "../../solver/source-call.js";
import type { SolveOptions } from "../../solver/types.js";
import { CallersError } from "../../support/errors.js";
import { Runner } from "../../support/task.js";
import { excerptWords, type Excerpt } from "./excerpt.js";
import { Recording } from "./recording.js";

// Room for some 30 million customers.
const MOST_RECORDED_BYTES = 400e6;

/** Solves one store, and then shows any stretch of its plan. A store too large to record is read again for each. */
export class TripExcerpts {
  private recording: Recording | undefined;
  private isTooLarge = false;

  constructor(
    private readonly engine: Engine,
    private readonly source: Source,
    private readonly mostBytes = MOST_RECORDED_BYTES,
  ) {}

  async solve(options: SolveOptions): Promise<Excerpt & { answer: number; header: StoreHeader }> {
    const { isTooLarge, mostBytes } = this;
    const { header, answer, trace, recording } = await new SourceCall(this.engine, "shopping", options).onSource(
      bytesFrom(this.source),
      function* (job) {
        const { header, readRows } = yield* openStore(job);
        const recording = isTooLarge ? undefined : new Recording(header, mostBytes);
        const builder = new SolutionBuilder(header, { svg: options.svg || true }, { listener: recording });
        const answer = (yield* solveRows(job, readRows, builder, [])) - header.start;
        return { header, answer, trace: builder.trace as Trace, recording };
      },
    );
    this.isTooLarge = !recording?.close(trace);
    if (this.isTooLarge) return { answer, header, ...excerptOf(header, trace, options) };
    this.recording = recording;
    return { answer, header, ...(await this.excerpt(options)) };
  }

  async excerpt(options: SolveOptions): Promise<Excerpt> {
    const { recording } = this;
    if (!recording) return this.solve(options);
    try {
      const trace = await new Runner({ signal: options.signal }).run(replayTrace(recording, options.svg));
      return excerptOf(recording.header, trace, options, recording);
    } catch (error) {
      throw error instanceof CallersError ? error.thrown : error;
    }
  }
}

/** Draws the stretch of an optimal trip that a trace has watched, and puts it in words. */
function excerptOf(header: StoreHeader, trace: Trace, options: SolveOptions, recording?: Recording): Excerpt {
  const checkouts = trace.rounds.slice(0, MOST_PAYMENTS);
  const ties = recording?.tiesOf(checkouts) ?? new Map<number, number>();
  const first = checkouts.at(0)?.index ?? 0;
  const lines = explain(header, { end: trace.end, first, checkouts, ties });
  const view = { first, last: first + trace.roundCount - 1, count: trace.roundCount, listed: checkouts.length };
  return { svg: drawTrip(header, trace, options), words: excerptWords(lines, "payment", header.payments, view) };
}
