import { createSolver } from "makespan";
import wasm from "makespan/makespan.wasm?module";

const solver = await createSolver({ engine: "wasm", wasm });

export default {
  async fetch(request) {
    return Response.json(await solver.solve("hosonagai", request.body ?? ""));
  },
};
