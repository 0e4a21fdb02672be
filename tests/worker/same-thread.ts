import { Service } from "../../src/worker/thread/service.js";

/** Stands in for a `Worker`. It serves on this thread, through real ports, so every message is cloned as in a browser. */
export class SameThreadWorker extends EventTarget {
  isEnded = false;

  postMessage({ makespan: port }) {
    this.port = port;
    this.service = new Service(port);
  }

  terminate() {
    this.isEnded = true;
    for (const id of this.service?.calls.keys() ?? []) this.service.end(id);
    this.port?.close();
  }

  crash(message) {
    this.dispatchEvent(Object.assign(new Event("error"), { message }));
  }
}
