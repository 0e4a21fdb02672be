import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Serves a folder under /some/path/ on loopback. `pages` adds files that are not on disk. */
export async function serve(folder, { headers = {}, pages = {} } = {}) {
  const server = createServer((request, response) => {
    const name = request.url.replace("/some/path/", "") || "index.html";
    const path = join(folder, name);
    if (name === "/favicon.ico") return response.writeHead(204).end();
    if (!(name in pages) && !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream", ...headers });
    response.end(pages[name] ?? readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}/some/path/`;
}
