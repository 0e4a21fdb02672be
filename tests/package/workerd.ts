import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { installRuntime, WORKERD } from "./runtimes.js";

/** Serves a worker of a project on loopback. Its imports are found through the installed package's exports. */
export async function startWorkerd(project, script) {
  const { resolve } = createRequire(join(project, script));
  const wasm = "makespan/makespan.wasm?module";
  const library = "node_modules/makespan/build/makespan.js";
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (compatibilityDate = "2025-01-01", modules = [
        (name = "worker", esModule = embed "${script}"),
        (name = "makespan", esModule = embed "${library}"),
        (name = "${wasm}", wasm = embed "${relative(project, resolve(wasm))}"),
      ]))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
  writeFileSync(join(project, "workerd.capnp"), config);
  const options = { cwd: project, stdio: ["ignore", "inherit", "inherit", "pipe"] };
  const server = spawn(installRuntime(WORKERD), ["serve", "workerd.capnp", "--control-fd", "3"], options);
  const [report] = await once(server.stdio[3], "data");
  return { url: `http://127.0.0.1:${JSON.parse(report).port}/`, stop: () => server.kill() };
}
