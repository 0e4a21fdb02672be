import { Service } from "../../src/worker/thread/service.js";

/** Stands in for a `Worker`. It serves on this thread, through real ports, so every message is cloned as in a browser. */
export class SameThreadWorker extends EventTarget {
  isEnded = false;
  channel = new MessageChannel();
  service = new Service(this.channel.port2);

  constructor() {
    super();
    this.channel.port1.onmessage = ({ data }) => this.dispatchEvent(new MessageEvent("message", { data }));
  }

  postMessage(message, transfer) {
    this.channel.port1.postMessage(message, transfer);
  }

  terminate() {
    this.isEnded = true;
    for (const id of this.service.calls.keys()) this.service.end(id);
    this.channel.port1.close();
  }

  crash(message) {
    this.dispatchEvent(Object.assign(new Event("error"), { message }));
  }
}
