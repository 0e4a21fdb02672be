// The entry of the process in which `makespan bench` runs one trial. It is an ES module, as a user's script would be.
import { createReadStream, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { MOST_BYTES_IN_MEMORY, runTrial, type Trial, type TrialHost, type TrialOrder } from "../../bench/trial.js";

export interface TrialRequest extends TrialOrder {
  path: string;
  bytes: number;
}

export interface TrialReply {
  outcome: Trial | { failure: { name: string; message: string; code?: string } };
  /** Of the whole process. */
  cpuMs: number;
}

const CHUNK_BYTES = 2 ** 20;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** On Linux, `maxRSS` starts from that of the parent. */
function peakMiB(): number {
  try {
    const [, kibibytes] = /^VmHWM:\s*(\d+) kB/m.exec(readFileSync("/proc/self/status", "utf8")) as string[];
    return Number(kibibytes) / 1024;
  } catch {
    return process.resourceUsage().maxRSS / 1024;
  }
}

function hostFor({ path, bytes }: TrialRequest): TrialHost {
  const whole = bytes <= MOST_BYTES_IN_MEMORY ? readFileSync(path) : undefined;
  const library = new URL("makespan.js", import.meta.url).href;
  return {
    bytes,
    open: () => whole ?? createReadStream(path, { highWaterMark: CHUNK_BYTES }),
    sampleBytes: async () => whole ?? buffer(createReadStream(path, { end: CHUNK_BYTES - 1 })),
    importLibrary: () => import(library),
    readScalarModule: () => Promise.resolve(readFileSync(new URL("makespan.scalar.wasm", import.meta.url))),
    cpuMs,
    peakMiB,
  };
}

async function outcomeOf(request: TrialRequest): Promise<TrialReply["outcome"]> {
  try {
    return await runTrial(request, hostFor(request));
  } catch (error) {
    const { name, message, code } = error as NodeJS.ErrnoException;
    return { failure: { name, message, code } };
  }
}

const reply: TrialReply = { outcome: await outcomeOf(JSON.parse(process.argv[2]) as TrialRequest), cpuMs: cpuMs() };
// The parent may have gone, and then there is nobody to tell.
process.send?.(reply, () => process.exit());
