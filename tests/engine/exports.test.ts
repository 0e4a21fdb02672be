import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, wasmExamples } from "../helpers.js";
import { WASM_PROBES } from "../release/wasm-probes.js";

const read = (path) => readFileSync(`${ROOT}/${path}`, "utf8");
const module = new WebAssembly.Module(readFileSync(`${ROOT}/build/makespan.wasm`));
const parsed = (text) => ts.createSourceFile("types.ts", text, ts.ScriptTarget.Latest, true).statements;
const declared = parsed(read("build/makespan.d.ts")).find(({ name }) => name?.text === "MakespanExports").type.members;

test("MakespanExports has just the exports that the manual lists", () => {
  const firstCells = read("docs/wasm.md")
    .match(/^\| `[^|]*/gm)
    .join();
  const names = ["memory", ...firstCells.match(/(?<=`)\w+(?=[(`])/g)];
  expect(declared.map(({ name }) => name.text).sort()).toEqual(names.sort());
});

/** What each export turns out to be, while a host that calls all of them runs. */
function observedExports() {
  const seen = {};
  const watched = ([name, value]) => {
    if (typeof value !== "function") seen[name] = value instanceof WebAssembly.Memory ? "buffer" : "value";
    const call = (...args) => {
      const result = value(...args);
      seen[name] = `${value.length} numbers to ${result === undefined ? "void" : typeof result}`;
      return result;
    };
    return [name, typeof value === "function" ? call : value];
  };
  for (const probe of Object.values(WASM_PROBES)) {
    probe(Object.fromEntries(Object.entries(new WebAssembly.Instance(module).exports).map(watched)));
  }
  return seen;
}

test("each has the kind, the arguments and the result that it has in the module", () => {
  const seen = observedExports();
  const inTypes = ({ parameters, type }) =>
    parameters ? `${parameters.length} numbers to ${type.getText()}` : type.members[0].name.text;
  expect(declared.map((member) => [member.name.text, inTypes(member)])).toEqual(
    declared.map(({ name }) => [name.text, seen[name.text]]),
  );
});

test("the module exports nothing that the library does not use", () => {
  const files = readdirSync(`${ROOT}/src`, { recursive: true }).filter((name) => /^(?!fallback).*\.ts$/.test(name));
  const host = files.map((name) => read(`src/${name}`)).join();
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  expect(names.filter((name) => !new RegExp(`\\.${name}\\b|\\b${name}\\.value`).test(host))).toEqual([]);
});

test("the manual's examples print what their comments say", () => {
  const examples = wasmExamples();
  const printed = examples.map((example) => {
    const script = ts.transpile(example, { target: ts.ScriptTarget.Latest });
    return execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, encoding: "utf8" });
  });
  expect(printed).toEqual(["6\n", "200\n0 50 100\n", "200\n"]);
  expect(examples.map((example) => example.match(/(?<=; \/\/ ).*\n/g).join(""))).toEqual(printed);
});

test("a host that does not take its runs gets a trap", () => {
  const wasm = new WebAssembly.Instance(module).exports;
  wasm.beginSweep(1);
  wasm.beginTrip(1, 1e6, 1, 0);
  wasm.beginRuns();
  expect(() => {
    for (let arrival = 0; arrival < 100_000; arrival += 3) {
      new Float64Array(wasm.memory.buffer, wasm.NUMBERS.value).set([arrival, 2, 1]);
      wasm.sweepRows(0, 1);
    }
  }).toThrow("unreachable");
});
