import { spawnSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, generated, HOSONAGAI, makespan, ROOT, scratchFolder, SHOPPING, startPlayground } from "../helpers.js";

const folder = scratchFolder();
const run = (line, input, options) => makespan(line.split(" "), input, { cwd: folder, ...options });
writeFileSync(join(folder, "road.txt"), HOSONAGAI);
writeFileSync(join(folder, "store.txt"), SHOPPING);

describe.each(["wasm", "ts"])("--engine %s", (engine) => {
  test("prints the answer alone, from a file or standard input", () => {
    const answer = (stdout) => ({ status: 0, stdout, stderr: "" });
    expect(run(`shopping store.txt --engine ${engine} --method sweep --strict`)).toEqual(answer("6\n"));
    expect(run(`hosonagaitokoro --engine=${engine}`, HOSONAGAI)).toEqual(answer("421\n"));
  });

  test("prints the documented JSON, which check reads back", () => {
    const { stdout } = run(`shopping - --engine ${engine} --explain --json`, "1 3 2 2 1  1 1 1  2 2 1  3 2 1");
    const checkouts = '[{"register":1,"joins":3,"pays":6},{"register":1,"joins":8,"pays":8}]';
    expect(stdout).toBe(`{"problem":"shopping","answer":7,"engine":"${engine}","checkouts":${checkouts}}\n`);
    const plan = run(`hosonagai road.txt --engine ${engine} --explain --json`).stdout;
    expect(run(`check hosonagai road.txt - --engine ${engine}`, plan).stdout).toBe(
      "legal: the plan takes 421, which is optimal\n",
    );
  });

  test("a batch prints its answers up to a bad case", () => {
    expect(run(`hosonagai --batch --engine ${engine}`, "Cases\n100 2 1 2 0\n100 2 2 1 0\n100 1 0 0\n")).toEqual({
      status: 1,
      stdout: "201\n200\n",
      stderr:
        '<stdin>:1: skipped the title "Cases"\n<stdin>:4: case 3: pace of carriage 1 is 0, but must be at least 1\n',
    });
  });
});

test.each([
  ["shopping missing.txt", "", 1, "missing.txt: cannot be read: no such file or directory"],
  ["shopping .", "", 1, ".: cannot be read: it is a folder"],
  ["shopping a\x1b[2Jb", "", 1, "a\\u001b[2Jb: cannot be read"],
  ["shopping", "", 1, "<stdin>:1: the input is empty"],
  [
    "hosonagai road.txt --svg nowhere/out.svg",
    "",
    1,
    "makespan: cannot write nowhere/out.svg: no such file or directory",
  ],
  ["hosonagai road.txt --svg road.txt/out.svg", "", 1, "makespan: cannot write road.txt/out.svg: not a directory"],
  [
    "check hosonagai road.txt -",
    '{"departures": [0, 80, 125, 126]}',
    1,
    "<stdin>: carriage 3 would pass carriage 1 at 62.5 km",
  ],
  ["check hosonagai road.txt missing.json", "", 1, "missing.json: cannot be read"],
  ["bench shopping road.txt", "", 1, "road.txt:"],
  ["solve", "", 2, 'makespan: "solve" is no command'],
  ["shopping --fast", "", 2, 'makespan: shopping has no option "--fast" (see makespan shopping --help)'],
  ["shopping --best-effort", "", 2, 'makespan: shopping has no option "--best-effort"'],
  ["shopping --engine gpu", "", 2, 'makespan: --engine is "gpu", but must be auto, wasm or ts'],
  ["shopping --svg --json", "", 2, "makespan: --svg needs a value"],
  ["shopping --json=1", "", 2, "makespan: --json takes no value"],
  ["shopping --time-limit soon", "", 2, 'makespan: --time-limit is "soon"'],
  ["shopping --time-limit 0", "", 2, "makespan: the time limit is 0"],
  ["generate shopping b", "", 2, 'makespan: "b" is one argument more'],
  ["shopping --batch --svg out.svg", "", 2, "makespan: --svg draws one case"],
  ["shopping store.txt --svg ./store.txt", "", 2, "makespan: --svg names a file that the command reads"],
  ["check shopping store.txt", "", 2, "makespan: check needs PROBLEM INPUT PLAN"],
  ["generate shopping --spots 3", "", 2, "makespan: shopping has no size --spots"],
  ["playground --port 70000", "", 2, "makespan: --port is 70000"],
  ["shopping", "2 0 9007199254740991 2 0", 3, "<stdin>: the last payment comes after the limit"],
])("%j fails with one line", (line, input, status, start) => {
  const { stderr, ...rest } = run(line, input);
  expect(rest).toEqual({ status, stdout: "" });
  expect([stderr.slice(0, start.length), stderr.split("\n").length]).toEqual([start, 2]);
});

test.runIf(process.getuid?.())("a file that may not be read is named", () => {
  writeFileSync(join(folder, "private.txt"), SHOPPING);
  chmodSync(join(folder, "private.txt"), 0);
  expect(run("shopping private.txt").stderr).toBe("private.txt: cannot be read: permission denied\n");
});

describe("under Node's permission model", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const nodeFlags = ["--no-warnings", flag, `--allow-fs-read=${ROOT}*`];

  test.each([
    ["shopping store.txt", "store.txt: cannot be read: Node's permission model forbids it\n"],
    ["check shopping - store.txt", "store.txt: cannot be read: Node's permission model forbids it\n"],
    ["shopping --svg out.svg", "makespan: cannot write out.svg: Node's permission model forbids it\n"],
  ])("%s is refused in one line", (line, stderr) => {
    expect(run(line, SHOPPING, { nodeFlags })).toEqual({ status: 1, stdout: "", stderr });
  });

  test("with no /proc, standard input is read from where it stands", () => {
    writeFileSync(join(folder, "late.txt"), `1 2\n${SHOPPING}`);
    const descriptor = openSync(join(folder, "late.txt"), "r");
    readSync(descriptor, Buffer.alloc(4));
    const printed = run("shopping --threads 2", undefined, { nodeFlags, input: undefined, stdio: [descriptor] });
    closeSync(descriptor);
    expect(printed).toEqual({ status: 0, stdout: "6\n", stderr: "" });
  });
});

test("without WebAssembly, auto falls back and wasm fails with the reason", () => {
  const options = { nodeFlags: ["--import", "data:text/javascript,delete globalThis.WebAssembly"] };
  expect(run("shopping store.txt", "", options)).toMatchObject({
    stdout: "6\n",
    stderr: expect.stringContaining("using the ts engine"),
  });
  expect(run("shopping store.txt --engine wasm", "", options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no WebAssembly"),
  });
});

test("--svg replaces its file only on success", () => {
  const path = join(folder, "plan.svg");
  expect([run("hosonagai --svg plan.svg", "100 x").status, existsSync(path)]).toEqual([1, false]);
  expect(run("hosonagai road.txt --svg plan.svg --json").stdout).toBe(
    '{"problem":"hosonagai","answer":421,"engine":"wasm"}\n',
  );
  const drawing = readFileSync(path, "utf8");
  expect(drawing).toContain("421 minutes");
  expect([run("hosonagai --svg plan.svg", "100 x").status, readFileSync(path, "utf8")]).toEqual([1, drawing]);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("--explain puts the answer first", () => {
  expect(run("hosonagai road.txt --explain").stdout).toMatch(
    /^421\n\n.*Carriage 3 overtakes carriage 1 at 60 km, at minute 180.\n.*a minute after carriage 3.\n$/s,
  );
});

test("check gives its verdict as JSON", () => {
  const verdict = (departures) =>
    JSON.parse(run("check hosonagai road.txt - --json", JSON.stringify({ departures })).stdout);
  expect(verdict([0, 200, 201, 202])).toEqual({
    problem: "hosonagai",
    legal: true,
    time: 502,
    optimum: 421,
    excess: 81,
  });
  expect(verdict([0, 0, 1, 2])).toMatchObject({ legal: false, rule: "LEAVES_TOO_SOON" });
});

test("generate writes what the library does", () => {
  const { stdout } = run("generate shopping --customers 2e4 --max-service 9 --shape busy --seed 4");
  expect(stdout).toBe(generated("shopping", { customers: 20_000, maxService: 9, shape: "busy", seed: 4 }));
});

test("through a symlink, it finds its other files", async () => {
  const link = join(folder, "link");
  symlinkSync(CLI, link);
  const start = (...args) => spawnSync(link, args, { cwd: folder, encoding: "utf8" });
  expect(start("hosonagai", "road.txt", "--engine", "ts")).toMatchObject({ status: 0, stdout: "421\n" });
  const { url, stop } = await startPlayground(link);
  const page = await fetch(url).then((response) => response.text());
  stop();
  expect(page).toContain("<title>");
});

test("help and version", () => {
  expect(run("--version").stdout).toBe(`${JSON.parse(readFileSync(join(ROOT, "package.json"))).version}\n`);
  expect(run("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("makespan check PROBLEM INPUT PLAN"),
  });
  expect(run("generate -h").stdout).toMatch(/^Usage: makespan generate/);
  expect(makespan([])).toMatchObject({ status: 2, stdout: "" });
});
