// Drives each of the three browser engines just far enough to open tabs, run scripts in them and press keys.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

async function byPuppeteer(options) {
  const puppeteer = await import("puppeteer-core");
  const browser = await puppeteer.launch({ ...options, protocolTimeout: 600_000 });
  async function newTab() {
    const page = await browser.newPage();
    const inFront =
      (action) =>
      async (...values) => (await page.bringToFront(), action(...values));
    return {
      open: inFront((url) => page.goto(url)),
      reload: inFront(() => page.reload()),
      run: inFront((script, ...values) => page.evaluate(`(${script})(...${JSON.stringify(values)})`)),
      press: inFront(async (keys, withControl) => {
        if (withControl) await page.keyboard.down("Control");
        for (const key of keys) await page.keyboard.press(key === "\b" ? "Backspace" : key);
        if (withControl) await page.keyboard.up("Control");
      }),
      close: () => page.close(),
    };
  }
  return { ...(await newTab()), newTab, version: await browser.version(), close: () => browser.close() };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const CONTROL = "\uE009";
const KEYS = { "\n": "\uE006", "\b": "\uE003" };

async function startWebKit() {
  const port = await freePort();
  // In a group of its own, so that the display and the browser end with it.
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  const stop = () => process.kill(-driver.pid);
  async function send(method, path, body) {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  try {
    for (let tries = 0; tries < 300 && !(await send("GET", "/status").catch(() => undefined)); tries++)
      await sleep(100);
    const binary = readdirSync("/usr/lib")
      .flatMap((folder) => ["4.1", "4.0"].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`))
      .find(existsSync);
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary, args: ["--automation"] },
      timeouts: { script: 600_000 },
    };
    const { sessionId, capabilities } = await send("POST", "/session", { capabilities: { alwaysMatch } });
    const session = `/session/${sessionId}`;
    function tabOf(handle) {
      async function post(path, body) {
        await send("POST", `${session}/window`, { handle });
        return send("POST", session + path, body);
      }
      const run = (script, ...args) => post("/execute/sync", { script: `return (${script})(...arguments)`, args });
      const hasLoaded = () => !globalThis.isOldPage && document.readyState === "complete";
      // The driver sometimes answers before the new page has run its scripts.
      async function load(path, body) {
        await run(() => (globalThis.isOldPage = true));
        await post(path, body);
        for (let tries = 0; tries < 1000 && !(await run(hasLoaded).catch(() => false)); tries++) await sleep(20);
      }
      function press(keys, withControl) {
        const held = (value, within) => [{ type: "keyDown", value }, ...within, { type: "keyUp", value }];
        const strokes = [...keys].flatMap((key) => held(KEYS[key] ?? key, []));
        const actions = withControl ? held(CONTROL, strokes) : strokes;
        return post("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
      }
      // Closing a window can crash the driver.
      const close = () => load("/url", { url: "about:blank" });
      return { open: (url) => load("/url", { url }), reload: () => load("/refresh", {}), run, press, close };
    }
    return {
      ...tabOf(await send("GET", `${session}/window`)),
      async newTab() {
        // The driver cannot bring a tab to the front, and a hidden one draws no frames.
        return tabOf((await send("POST", `${session}/window/new`, { type: "window" })).handle);
      },
      version: `WebKitGTK ${capabilities.browserVersion}`,
      close: () => send("DELETE", session).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export const CHROMIUM =
  process.env.CHROME_BIN ||
  findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe");
const UNUSED_FEATURES = [
  // These open pages of their own in each window, which cost as much as ours.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"],
  // These would use the network, or hold back input to a new page.
  ...[
    "AimEnabled",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PreconnectToSearch",
    "PaintHolding",
  ],
];
export const CHROMIUM_FLAGS = [
  `--disable-features=${UNUSED_FEATURES}`,
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];
const FIREFOX = findProgram("firefox-esr", "firefox");

/** For each browser that is installed, what starts it. */
export const BROWSERS = {
  Chromium: CHROMIUM && (() => byPuppeteer({ executablePath: CHROMIUM, args: [...CHROMIUM_FLAGS, "--no-sandbox"] })),
  Firefox: FIREFOX && (() => byPuppeteer({ browser: "firefox", executablePath: FIREFOX })),
  WebKit: findProgram("WebKitWebDriver") && findProgram("xvfb-run") && startWebKit,
};
