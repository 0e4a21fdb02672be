import { fork } from "node:child_process";
import type { Trial } from "../../bench/trial.js";
import { LimitError, type LimitCode } from "../../support/errors.js";
import { SystemFailure, systemReason } from "../system.js";
import type { TrialRequest, TrialReply } from "./runner.js";

/** Runs each trial in a fresh process. None is left running once a call has ended, however it ends. */
export class TrialProcesses {
  /** What they have used in all. */
  cpuMs = 0;

  constructor(
    private readonly runner: string,
    private readonly signal?: AbortSignal,
  ) {}

  async run(request: TrialRequest): Promise<Trial> {
    const { outcome, cpuMs } = await this.replyTo(request).catch((error: unknown) => {
      throw error instanceof SystemFailure
        ? error
        : new SystemFailure(`cannot start a benchmark process: ${systemReason(error)}`);
    });
    this.cpuMs += cpuMs;
    if (!("failure" in outcome)) return outcome;
    const { name, message, code } = outcome.failure;
    throw name === "LimitError" ? new LimitError(code as LimitCode, message) : new SystemFailure(message);
  }

  private async replyTo(request: TrialRequest): Promise<TrialReply> {
    // Reading extra certificates can double the time that Node takes to start, and a trial needs none.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    const child = fork(this.runner, [JSON.stringify(request)], { env, signal: this.signal, killSignal: "SIGKILL" });
    return new Promise((resolve, reject) => {
      let reply: TrialReply | undefined;
      child.on("message", (message: TrialReply) => (reply = message));
      child.on("error", (error) => child.pid === undefined && reject(error));
      child.on("close", (status, signal) => {
        const ending = signal ?? `status ${status}`;
        if (reply) resolve(reply);
        else reject(new SystemFailure(`a benchmark process ended with ${ending} before it was done`));
      });
    });
  }
}
