import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROME_BIN || onPath.find(existsSync);

if (!executablePath) {
  if (process.env.CI) throw new Error("No Chromium on PATH or in CHROME_BIN, and CI must run the browser tests.");
  process.stderr.write("\nSKIPPING the browser tests: there is no Chromium on PATH, and CHROME_BIN is not set.\n");
}

/** A suite whose tests open pages. Each fails if its page logs anything or asks for another origin. */
export function describeInBrowser(name, suite) {
  describe.runIf(executablePath)(name, () => {
    let browser;
    let complaints = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: OFFLINE });
    });
    afterAll(() => browser.close());
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      const found = complaints;
      complaints = [];
      expect(found).toEqual([]);
    });

    suite(async (url, { tolerates = /$^/, ...options } = {}) => {
      const page = await (await browser.newContext(options)).newPage();
      page.on("console", (message) => tolerates.test(message.text()) || complaints.push(message.text()));
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on("request", (request) => request.url().includes(new URL(url).origin) || complaints.push(request.url()));
      await page.goto(url);
      return page;
    });
  });
}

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

export async function startPlayground(cli) {
  const server = spawn(process.execPath, [cli, "playground", "--port", "0"]);
  const [line] = await once(server.stdout, "data");
  return { url: /http\S+/.exec(line)[0], stop: () => server.kill() };
}
