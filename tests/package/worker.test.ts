import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import webpack from "webpack";
import { describeInEachBrowser, serve } from "../browser/pages.js";
import { SHOPPING } from "../helpers.js";
import { consumerProject } from "./project.js";

const { project, expectInManual } = consumerProject();
const urls = {};
let devServer;

const APPS = {
  async "Vite, in development"() {
    devServer = await vite.createServer({ root: project, logLevel: "warn", server: { host: "127.0.0.1" } });
    return `${(await devServer.listen()).resolvedUrls.local[0]}app.html`;
  },
  async "Vite, built"() {
    const build = { rolldownOptions: { input: join(project, "app.html") } };
    await vite.build({ root: project, base: "./", logLevel: "warn", build });
    return `${await serve(join(project, "dist"))}app.html`;
  },
  async webpack() {
    const output = { path: join(project, "webpack"), filename: "[name].js" };
    // The worker's script is above the 244 KiB at which webpack gives advice.
    const settings = { mode: "production", context: project, entry: { app: "./app.js" }, output, performance: false };
    const stats = await promisify(webpack)(settings);
    expect([stats.hasErrors(), stats.hasWarnings()]).toEqual([false, false]);
    const page = readFileSync(join(project, "app.html"), "utf8").replace(' type="module"', "");
    return serve(output.path, { pages: { "index.html": page } });
  },
  "no bundler"() {
    const manual = readFileSync(join(project, "node_modules/makespan/docs/browsers.md"), "utf8");
    const [importMap] = /<script type="importmap">.*?<\/script>/s.exec(manual);
    const page = readFileSync(join(project, "app.html"), "utf8").replace("<script", `${importMap}<script`);
    return serve(project, { pages: { "index.html": page } });
  },
};

beforeAll(async () => {
  for (const [name, make] of Object.entries(APPS)) urls[name] = await make();
  const entryPoints = ["own-worker.js", "solver-worker.js"];
  await esbuild.build({ absWorkingDir: project, entryPoints, bundle: true, format: "esm", outdir: "esbuild" });
  const page = '<script type="module">globalThis.loading = import("./own-worker.js");</script>';
  urls.esbuild = await serve(join(project, "esbuild"), { pages: { "index.html": page } });
});
afterAll(() => devServer?.close());

test("the examples are those of the manual", () => {
  for (const name of ["app.html", "app.js", "own-worker.js", "solver-worker.js"]) expectInManual(name);
});

async function useApp(store) {
  const [input, progress, cancel, output] = document.querySelectorAll("input, progress, button, output");
  async function until(isDone) {
    for (let tries = 0; tries < 6000 && !isDone(); tries++) await new Promise((wake) => setTimeout(wake, 10));
  }
  async function choose(text, meanwhile) {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "store.txt"));
    input.files = transfer.files;
    input.dispatchEvent(new Event("change"));
    meanwhile?.();
    await until(() => !input.disabled);
    return output.value;
  }
  await until(() => input.onchange);
  const shares = [];
  new MutationObserver(() => shares.push(progress.value)).observe(progress, { attributes: true });
  return [await choose(store, () => cancel.click()), await choose(store), await choose(""), shares.length > 3];
}

describeInEachBrowser((browser) => {
  test.each(Object.keys(APPS))("the manual's app solves, cancels and refuses, with %s", async (name) => {
    await browser.open(urls[name]);
    const refusal = "InputError: line 1: the input is empty: it has no numbers";
    expect(await browser.run(useApp, SHOPPING)).toEqual(["Cancelled.", "6", refusal, true]);
  });

  test("with esbuild, which does not look for the script, a worker of the user's own will do", async () => {
    await browser.open(urls.esbuild);
    const solve = async () => (await (await globalThis.loading).solver.solve("hosonagai", "100 2 1 2 0")).answer;
    expect(await browser.run(solve)).toBe(201);
  });
});
