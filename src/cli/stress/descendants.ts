import { spawnSync, type ChildProcess } from "node:child_process";
import { readdirSync } from "node:fs";
import { attempt } from "../../support/errors.js";
import { systemFile } from "../system.js";

/** Each run's processes inherit this variable, by which those that leave their process group can still be found. */
export const MARK_NAME = "MAKESPAN_STRESS_RUN";

/** The numbered entries of a folder under /proc, which are processes or threads. */
export function idsIn(folder: string): string[] {
  return attempt(() => readdirSync(folder).filter((name) => /^\d+$/.test(name))) ?? [];
}

/** It may have ended already. */
function send(id: number, signal: NodeJS.Signals): void {
  attempt(() => process.kill(id, signal));
}

/** Signals a process that was started as the leader of a group, and all that it has started. Windows can only end them. */
export function signalGroup({ pid: leader, exitCode, signalCode }: ChildProcess, signal: NodeJS.Signals): void {
  if (leader === undefined) return;
  if (process.platform !== "win32") send(-leader, signal);
  // Windows has no groups. It finds children only through a live parent, and soon gives a dead one's id to another.
  else if (exitCode === null && signalCode === null)
    spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"], { stdio: "ignore" });
}

function markOf(id: string): string | undefined {
  const variables = systemFile(`/proc/${id}/environ`).split("\0");
  return variables.find((variable) => variable.startsWith(`${MARK_NAME}=`))?.slice(MARK_NAME.length + 1);
}

/** Signals every process whose mark is chosen. Only Linux shows the marks, in files that proc(5) documents. */
export function signalMarked(isChosen: (mark: string) => boolean, signal: NodeJS.Signals): void {
  const reached = new Set<string>();
  let before;
  // One of them may start another before it is stopped or ended. Those that are continued may do so for ever.
  do {
    before = reached.size;
    for (const id of idsIn("/proc")) {
      const mark = markOf(id);
      if (mark === undefined || !isChosen(mark)) continue;
      send(Number(id), signal);
      reached.add(id);
    }
  } while (reached.size > before && signal !== "SIGCONT");
}
