// How much of the machine this process may use. Linux tells of its limits in files that proc(5) and cgroups(7) document.
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

const CGROUPS = "/sys/fs/cgroup";
// Room for the threads that other processes may start in the meantime.
const SPARE_THREADS = 32;

/** Empty if there is no such file, as on other systems, or if it may not be read. */
export function systemFile(path: string): string {
  try {
    return process.platform === "linux" ? readFileSync(path, "latin1") : "";
  } catch {
    return "";
  }
}

/** The numbered entries of a folder under /proc, which are processes or threads. None where `systemFile` finds nothing. */
export function idsIn(folder: string): string[] {
  try {
    return process.platform === "linux" ? readdirSync(folder).filter((name) => /^\d+$/.test(name)) : [];
  } catch {
    return [];
  }
}

/**
 * The least that `limitIn` finds in this process's control group and in those above it, as each of them binds it.
 * A folder without a limit gives NaN or a negative number.
 */
function cgroupLimit(controller: string, read: typeof systemFile, limitIn: (folder: string) => number): number {
  const groups = Array.from(read("/proc/self/cgroup").matchAll(/^\d+:([^:\n]*):(.*)$/gm));
  // Version 1 has a tree for each controller. Version 2 has one tree, which names no controller.
  const own = groups.find(([, names]) => names.split(",").includes(controller));
  const steps = (own ?? groups.find(([, names]) => names === ""))?.[2].split("/") ?? [];
  const root = own ? `${CGROUPS}/${controller}` : CGROUPS;
  const limits = steps.map((_, depth) => limitIn(root + steps.slice(0, depth + 1).join("/")));
  return Math.min(...limits.filter((limit) => limit >= 0));
}

/** How many cores' worth of time a container's quota allows. Infinity if there is none. */
export function cpuQuota(read = systemFile): number {
  return cgroupLimit("cpu", read, (folder) => {
    const limit =
      read(`${folder}/cpu.max`) || `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
    const [quota, period] = limit.split(" ").map(parseFloat);
    return quota / period;
  });
}

/** Node 20 counts the machine's cores, and ignores a quota. */
export function usableCores(read = systemFile): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota(read))));
}

/**
 * Node aborts the process if a thread cannot get its address space, and no handler can catch that. Even one that
 * starts may take what the solver needs later. So under `ulimit -v` or `-d`, or where Linux will not say, none is started.
 */
export function mayStartThreads(): boolean {
  if (process.platform !== "linux") return true;
  const limits = systemFile("/proc/self/limits");
  return /^Max address space +unlimited/m.test(limits) && /^Max data size +unlimited/m.test(limits);
}

/** At least how many more threads may be started. All the machine's threads are counted as this user's. */
export function threadsLeft(read = systemFile): number {
  const forUser = Number(/^Max processes +(\d+)/m.exec(read("/proc/self/limits"))?.[1] ?? Infinity);
  const onMachine = Number(/\/(\d+)/.exec(read("/proc/loadavg"))?.[1] ?? 0);
  const inGroup = cgroupLimit("pids", read, (folder) =>
    Math.max(0, parseFloat(read(`${folder}/pids.max`)) - parseFloat(read(`${folder}/pids.current`))),
  );
  return Math.min(forUser - onMachine, inGroup);
}

/** Node's own pool of threads, which zlib uses, starts at its first use. Node aborts if one of them cannot start. */
export function mayUseNodesThreadPool(): boolean {
  return mayStartThreads() && threadsLeft() >= (Number(process.env.UV_THREADPOOL_SIZE) || 4) + SPARE_THREADS;
}
