// Node aborts the process if a thread cannot start, and no handler can catch that. Linux tells of the limits beforehand.
import { systemFile } from "./system.js";

// Node's own pool of threads, and room for those that other processes may start in the meantime.
const THREADS_FOR_ZLIB = 4 + 32;

/** Even a thread that starts under `ulimit -v` or `-d` may take what the solver needs later. */
export function mayStartThreads(): boolean {
  if (process.platform !== "linux") return true;
  const limits = systemFile("/proc/self/limits");
  return /^Max address space +unlimited/m.test(limits) && /^Max data size +unlimited/m.test(limits);
}

/** Under `ulimit -u`, all the machine's threads are counted as this user's. A container has a limit of its own. */
export function mayUseZlib(read = systemFile): boolean {
  const forUser = Number(/^Max processes +(\d+)/m.exec(read("/proc/self/limits"))?.[1]);
  const onMachine = Number(/\/(\d+)/.exec(read("/proc/loadavg"))?.[1]);
  const [most, used] = ["max", "current"].map((name) =>
    parseFloat(read(`/sys/fs/cgroup/pids.${name}`) || read(`/sys/fs/cgroup/pids/pids.${name}`)),
  );
  return mayStartThreads() && ![forUser - onMachine, most - used].some((left) => left < THREADS_FOR_ZLIB);
}
