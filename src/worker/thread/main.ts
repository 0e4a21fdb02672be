// The script of every worker.
import { UsageError } from "../../support/errors.js";
import type { Endpoint } from "../link.js";
import { Service } from "./service.js";

// A window would take messages from any other.
if ("document" in globalThis)
  throw new UsageError('makespan/worker-script runs in a worker; a page imports "makespan/worker"');
new Service(globalThis as unknown as Endpoint);
// The page hears of this as the worker's error, where it would otherwise wait for a reply.
addEventListener("messageerror", () => {
  throw new Error("a message to it could not be read");
});
