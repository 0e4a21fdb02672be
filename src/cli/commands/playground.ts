import { readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { wholeOption } from "../../support/options.js";
import type { Command } from "../arguments.js";
import { flush, print } from "../output.js";
import { builtFile, systemCode, SystemFailure, systemReason } from "../system.js";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 2760;
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml; charset=utf-8",
  ".wasm": "application/wasm",
};

/** The files are read once, by name, so no request ever becomes a path. */
function pageServer(folder: string): RequestListener {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  return (request, response) => {
    const path = (request.url ?? "").replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const body = files.get(path);
    if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    else {
      response.writeHead(200, {
        "content-type": TYPES[extname(path)],
        "cache-control": "no-cache",
        "x-content-type-options": "nosniff",
      });
      response.end(body);
    }
  };
}

export const playground: Command = {
  syntax: { switches: [], values: ["port"], positionals: [] },

  help: `Usage: makespan playground [--port N]

Serves the playground page to this machine alone, until Ctrl-C.

  --port N   the port to listen on, or 0 for any free one. The default is ${DEFAULT_PORT}, or a free
             port if that one is taken`,

  run(args) {
    const port = wholeOption("--port", args.number("port") ?? DEFAULT_PORT, 0, 65535);
    const server = createServer(pageServer(builtFile("playground")));
    server.on("listening", () => {
      print(`The playground is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`);
      flush();
    });
    return new Promise((_, reject) => {
      server.listen(port, LOOPBACK).on("error", (error) => {
        if (systemCode(error) === "EADDRINUSE" && !args.has("port")) server.listen(0, LOOPBACK);
        else reject(new SystemFailure(`cannot listen on port ${port}: ${systemReason(error)}`));
      });
    });
  },
};
