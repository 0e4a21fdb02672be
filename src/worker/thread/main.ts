// The script of every worker.
import type { Greeting } from "../protocol.js";
import { Service } from "./service.js";

addEventListener("message", ({ data }: MessageEvent<Partial<Greeting> | null>) => {
  if (data?.makespan) new Service(data.makespan);
});
