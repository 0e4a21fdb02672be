// The entry of the process in which `makespan bench` runs one trial. It is an ES module, as a user's script would be.
import { createReadStream, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { MOST_BYTES_IN_MEMORY, runTrial, type Trial, type TrialHost, type TrialOrder } from "../../bench/trial.js";

export interface Assignment extends TrialOrder {
  path: string;
  bytes: number;
}

export interface Reply {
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

function hostFor({ path, bytes }: Assignment): TrialHost {
  const whole = bytes <= MOST_BYTES_IN_MEMORY ? readFileSync(path) : undefined;
  const library = new URL("makespan.js", import.meta.url).href;
  return {
    bytes,
    open: () => whole ?? createReadStream(path, { highWaterMark: CHUNK_BYTES }),
    specimen: async () => whole ?? buffer(createReadStream(path, { end: CHUNK_BYTES - 1 })),
    importLibrary: () => import(library),
    readScalarModule: () => Promise.resolve(readFileSync(new URL("makespan.scalar.wasm", import.meta.url))),
    cpuMs,
    peakMiB,
  };
}

async function carryOut(assignment: Assignment): Promise<Reply["outcome"]> {
  try {
    return await runTrial(assignment, hostFor(assignment));
  } catch (error) {
    const { name, message, code } = error as NodeJS.ErrnoException;
    return { failure: { name, message, code } };
  }
}

const reply: Reply = { outcome: await carryOut(JSON.parse(process.argv[2]) as Assignment), cpuMs: cpuMs() };
// The parent may have gone, and then there is nobody to tell.
process.send?.(reply, () => process.exit());
