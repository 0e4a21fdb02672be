import { attempt, CallersError, UsageError } from "../../support/errors.js";
import { isBuiltIn } from "../../support/realms.js";
import { waitFor, type Task } from "../../support/task.js";
import { describe } from "../../support/text.js";
import { PendingBytes, RawBytes } from "./bytes.js";

type Chunk = string | ArrayBuffer | ArrayBufferView;

/**
 * The text of an input, or its bytes, whole or in chunks. A string is the input itself, and not a file's name.
 * A chunk may be overwritten once the next is asked for.
 */
export type Source = Chunk | Blob | ReadableStream<Chunk> | Iterable<Chunk> | AsyncIterable<Chunk>;

const STRING_SLICE = 2 ** 20;
const BLOB_SLICE = 2 ** 22;
const BUFFERS = ["ArrayBuffer", "SharedArrayBuffer"];

export function isChunk(value: unknown): value is Chunk {
  return typeof value === "string" || ArrayBuffer.isView(value) || BUFFERS.some((kind) => isBuiltIn(value, kind));
}

export function isFileOrBlob(value: unknown): boolean {
  return isBuiltIn(value, "Blob") || isBuiltIn(value, "File");
}

// Naming the stream classes would make Node load them, so sources are known by their methods.
function has(value: unknown, method: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[method] === "function";
}

export function isSource(value: unknown): value is Source {
  return (
    isChunk(value) ||
    ["getReader", "stream", Symbol.asyncIterator, Symbol.iterator].some((method) => has(value, method))
  );
}

/** The streams that are being read. A generator that waits for one cannot be ended, so they are cancelled from outside. */
export class OpenStreams {
  private readonly readers: ReadableStreamDefaultReader<Chunk>[] = [];

  async *read(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk, void> {
    const reader = stream.getReader();
    this.readers.push(reader);
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  }

  cancel(): void {
    // Its failure, if it has failed, is already on its way to the caller.
    for (const reader of this.readers.splice(0)) reader.cancel().catch(() => undefined);
  }
}

/** A byte stream reads only as much as is taken. WebKit's stream is none, and loads all of a file, even after a cancel. */
async function* readBlob(blob: Blob, streams: OpenStreams): AsyncGenerator<Chunk, void> {
  const hasByteStreams = attempt(() => new Blob([]).stream().getReader({ mode: "byob" }));
  if (!isFileOrBlob(blob) || hasByteStreams) return yield* streams.read(blob.stream());
  const sliceAt = (at: number): Promise<ArrayBuffer> => blob.slice(at, at + BLOB_SLICE).arrayBuffer();
  for (let at = 0, coming = sliceAt(0); at < blob.size;) {
    const slice = await coming;
    (coming = sliceAt((at += BLOB_SLICE))).catch(() => undefined);
    yield slice;
  }
}

async function* withLineBreaks(lines: AsyncIterable<string>): AsyncGenerator<string, void> {
  for await (const line of lines) yield `${line}\n`;
}

function piecesOf(source: Source, streams: OpenStreams): Iterable<unknown> | AsyncIterable<unknown> {
  if (isChunk(source)) return [source];
  if (has(source, "getReader")) return streams.read(source as ReadableStream<Chunk>);
  if (has(source, Symbol.asyncIterator) || has(source, Symbol.iterator)) return source as AsyncIterable<Chunk>;
  if (has(source, "stream")) return readBlob(source as Blob, streams);
  throw new UsageError(
    `the source is ${describe(source)}, but must be a string, bytes, a Blob, a stream or an iterable`,
  );
}

function* bytesOf(piece: unknown): Generator<Uint8Array, void> {
  if (!isChunk(piece)) throw new UsageError(`a piece of the source is ${describe(piece)}, but must be text or bytes`);
  if (typeof piece === "string") {
    const encoder = new TextEncoder();
    for (let at = 0; at < piece.length; at += STRING_SLICE) yield encoder.encode(piece.slice(at, at + STRING_SLICE));
  } else if (!ArrayBuffer.isView(piece)) {
    yield new Uint8Array(piece);
  } else if ("BYTES_PER_ELEMENT" in piece && piece.BYTES_PER_ELEMENT !== 1) {
    throw new UsageError(
      "the source is a typed array of numbers, not bytes; pass those to solveShopping or solveHosonagai",
    );
  } else {
    yield new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
  }
}

/** Each may be overwritten once the next is asked for. */
export async function* chunksOf(source: Source, streams: OpenStreams): AsyncGenerator<Uint8Array, void> {
  for await (const piece of piecesOf(source, streams)) yield* bytesOf(piece);
}

interface Emitter {
  on(event: "error", listener: (error: unknown) => void): void;
}

export function bytesFrom(source: Source | RawBytes): RawBytes {
  return source instanceof RawBytes ? source : new SourceBytes(source);
}

/** The bytes of what a caller passed. */
export class SourceBytes extends RawBytes {
  private readonly pending = new PendingBytes();
  private readonly streams = new OpenStreams();
  private readonly chunks = this.allChunks();
  private readonly lines: AsyncIterable<string> | undefined;
  private emitted: { error: unknown } | undefined;
  private onFailure: ((error: unknown) => void) | undefined;

  /** Reads nothing, but listens at once: what Node's emitters say before the first read would be lost, or crash. */
  constructor(readonly source: Source) {
    super();
    const sized = source as { byteLength?: number; size?: number } | undefined;
    this.totalBytes = has(source, "stream") ? sized?.size : sized?.byteLength;
    if (has(source, "on")) {
      (source as unknown as Emitter).on("error", (error) => {
        this.emitted ??= { error };
        this.onFailure?.(error);
      });
    }
    // Node's readline drops the line breaks, without which numbers would run together.
    if (has(source, "getPrompt")) {
      const lines = (source as AsyncIterable<string>)[Symbol.asyncIterator]();
      this.lines = withLineBreaks({ [Symbol.asyncIterator]: () => lines });
    }
  }

  *read(room: Uint8Array): Task<number> {
    while (this.pending.bytes.length === 0) {
      const next = yield* waitFor(this.chunks.next());
      if (next.done) return 0;
      this.pending.bytes = next.value;
    }
    const length = this.pending.moveInto(room);
    this.bytesRead += length;
    return length;
  }

  close(): void {
    this.streams.cancel();
    this.chunks.return().catch(() => undefined);
  }

  override async whileIdle<Result>(work: (failure: Promise<never>) => Result | Promise<Result>): Promise<Result> {
    const reader = has(this.source, "getReader") ? (this.source as ReadableStream).getReader() : undefined;
    const failure = new Promise<never>((_, reject) => {
      this.onFailure = (error) => reject(new CallersError(error));
      reader?.closed.catch(this.onFailure);
    });
    failure.catch(() => undefined);
    try {
      return await work(failure);
    } finally {
      reader?.releaseLock();
    }
  }

  private async *allChunks(): AsyncGenerator<Uint8Array, void> {
    try {
      if (this.emitted) throw this.emitted.error;
      for await (const piece of piecesOf(this.lines ?? this.source, this.streams)) yield* bytesOf(piece);
    } catch (error) {
      throw new CallersError(error);
    }
  }
}
