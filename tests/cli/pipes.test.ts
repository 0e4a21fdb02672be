import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, truncateSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { CLI, generated, makespan, saved, scratchFolder, startPlayground } from "../helpers.js";

// Touching these streams is what makes a Node parent leave a shared pipe non-blocking.
const NON_BLOCKING = ["--import", "data:text/javascript,process.stdin;process.stdout"];
const folder = scratchFolder();
const hardRoad = join(folder, "hard.txt");
writeFileSync(hardRoad, generated("hosonagai", { shape: "even", carriages: 5000, spots: 28 }));

function start(args, nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args]);
  const ended = Promise.all([once(child, "exit"), text(child.stderr)]).then(([[status, signal], stderr]) => ({
    status,
    signal,
    stderr,
  }));
  return { child, ended };
}

test.each([
  ["blocking", [], String],
  ["non-blocking", NON_BLOCKING, String],
  ["gzip", [], gzipSync],
])("a slow %s pipe gets each answer before it sends the next case", async (_, flags, packed) => {
  const { child, ended } = start(["hosonagai", "--batch"], flags);
  for (const [road, answer] of [
    ["100 2 1 2 0\n", "201\n"],
    ["100 2 2 1 0\n", "200\n"],
  ]) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    child.stdin.write(packed(road));
    expect(String((await once(child.stdout, "data"))[0])).toBe(answer);
  }
  child.stdin.end();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
});

test("a slow reader of a non-blocking pipe gets all the output", async () => {
  const { child } = start(["generate", "shopping", "--customers", "3e5"], NON_BLOCKING);
  await once(child.stdout, "readable");
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect((await text(child.stdout)) === generated("shopping", { customers: 3e5 })).toBe(true);
});

test("a closed output pipe ends it quietly", async () => {
  const { child, ended } = start(["generate", "shopping", "--customers", "1e12"]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
});

test("--time-limit stops a solve, and a pipe that never ends", async () => {
  const stopped = { status: 3, stderr: expect.stringMatching(/: stopped at the time limit of 0.2 s/) };
  expect(makespan(["hosonagai", hardRoad, "--time-limit", "0.2"])).toMatchObject(stopped);
  expect(await start(["shopping", "--time-limit", "0.2"]).ended).toMatchObject(stopped);
});

test("Ctrl-C ends a solve", async () => {
  const { child, ended } = start(["hosonagai", "--batch"]);
  child.stdin.write(`100 2 1 2 0\n${generated("hosonagai", { shape: "even", carriages: 5000, spots: 28 })}`);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await ended).toEqual({ status: null, signal: "SIGINT", stderr: "" });
});

describe.runIf(spawnSync("script", ["--version"]).status === 0)("on a terminal", () => {
  const onTerminal = (args, input, nodeFlags = "") =>
    spawnSync("script", ["-qec", `"${process.execPath}" ${nodeFlags} "${CLI}" ${args}`, "/dev/null"], {
      input,
      encoding: "utf8",
    }).stdout;

  test("standard input gets a hint", () => {
    expect(onTerminal("hosonagai", "100 2 1 2 0\n\x04")).toMatch(/reading from the terminal.*201/s);
  });

  test("a time limit stops the wait for a terminal that is named", () => {
    const typist = `sleep 1 | script -qec '"${process.execPath}" "${CLI}" hosonagai /dev/tty --time-limit 0.2' /dev/null`;
    expect(spawnSync("sh", ["-c", typist], { encoding: "utf8" }).stdout).toContain("stopped at the time limit");
  });

  const lateStreams = join(folder, "late-streams.cjs");
  writeFileSync(
    lateStreams,
    `for (const stream of [process.stdout, process.stderr]) {
        const write = stream.write.bind(stream);
        stream.write = (bytes, done) => setTimeout(() => write("<" + String(bytes).trim() + ">", done), 20);
      }`,
  );

  test("all is written through Node's streams, and the run waits for them, as a Windows console needs", () => {
    writeFileSync(join(folder, "titled.txt"), "題\n100 2 1 2 0\n");
    expect(onTerminal(`hosonagai "${folder}/titled.txt"`, "", `-r "${lateStreams}"`)).toMatch(/^<[^<]*"題"><201>$/);
  });

  test("a late stream gets each answer out before the next case is read", async () => {
    const command = `"${process.execPath}" -r "${lateStreams}" "${CLI}" hosonagai --batch`;
    const terminal = spawn("script", ["-qec", command, "/dev/null"]);
    let shown = "";
    terminal.stdout.on("data", (bytes) => (shown += bytes));
    terminal.stdin.write("100 2 1 2 0\n");
    await expect
      .poll(() => shown, { timeout: 20_000 })
      .toContain("<201>")
      .finally(() => terminal.stdin.end("\x04"));
  });

  test("long work shows progress, which a pipe does not get", async () => {
    const piped = start(["hosonagai", hardRoad, "--time-limit", "1.5"]);
    expect(onTerminal(`hosonagai "${hardRoad}" --time-limit 1.5`, "")).toMatch(/\rsolving \d+%, \d s/);
    expect((await piped.ended).stderr).not.toContain("solving");
  });
});

test("the playground's server gives its own files and nothing else", async () => {
  const { url, stop } = await startPlayground(CLI);
  const { hostname, port } = new URL(url);
  const statusOf = async (path) =>
    (await once(get({ hostname, port, path, agent: false }), "response"))[0].resume().statusCode;
  try {
    expect(hostname).toBe("127.0.0.1");
    const paths = ["/", "/worker.js?x", "/../cli.cjs", "/%2e%2e/cli.cjs", "/cli.cjs", "/%"];
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 404, 404, 404, 404]);
    expect(makespan(["playground", "--port", port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("in use"),
    });
  } finally {
    stop();
  }
});

test.each([
  ["rewritten", (path) => writeFileSync(path, "200 2 1 2 0\n".repeat(100_000), { flag: "r+" })],
  ["cut short", (path) => truncateSync(path, 700_000)],
  ["added to", (path) => appendFileSync(path, "\n")],
])("a file that is %s while it is read is refused", async (_, change) => {
  const path = saved(folder, "changing.txt", "100 2 1 2 0\n".repeat(100_000));
  // Its output is more than a pipe holds, so it waits in the middle of the file.
  const { child, ended } = start(["hosonagai", path, "--batch", "--json"]);
  await once(child.stdout, "readable");
  change(path);
  expect(await text(child.stdout)).not.toContain("401");
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("it changed while it was read") });
});
