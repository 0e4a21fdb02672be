import type * as NodeProcesses from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export type Processes = typeof NodeProcesses;

/** Each run's processes inherit this variable, by which those that leave their process group can still be found. */
export const MARK_NAME = "MAKESPAN_STRESS_RUN";

function kill(id: number): void {
  try {
    process.kill(id, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** Ends a process that was started as the leader of a group, and all that it has started. */
export function killGroup(
  { pid: leader, exitCode, signalCode }: NodeProcesses.ChildProcess,
  { spawnSync }: Processes,
): void {
  if (leader === undefined) return;
  if (process.platform !== "win32") kill(-leader);
  // Windows has no groups. It finds children only through a live parent, and soon gives a dead one's id to another.
  else if (exitCode === null && signalCode === null)
    spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"], { stdio: "ignore" });
}

function markOf(id: string): string | undefined {
  try {
    const variables = readFileSync(`/proc/${id}/environ`, "latin1").split("\0");
    return variables.find((variable) => variable.startsWith(`${MARK_NAME}=`))?.slice(MARK_NAME.length + 1);
  } catch {
    return undefined;
  }
}

function processIds(): string[] {
  try {
    return process.platform === "linux" ? readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [];
  } catch {
    return [];
  }
}

/** Ends every process whose mark is over. Only Linux shows the marks, in files that proc(5) documents. */
export function killStrays(isOver: (mark: string) => boolean): void {
  const killed = new Set<string>();
  // One of them may start another before it is ended.
  for (let before = -1; killed.size > before;) {
    before = killed.size;
    for (const id of processIds()) {
      const mark = markOf(id);
      if (mark === undefined || !isOver(mark)) continue;
      kill(Number(id));
      killed.add(id);
    }
  }
}
