import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../helpers.js";
import { WASM_PROBES } from "../release/wasm-probes.js";

const read = (path) => readFileSync(`${ROOT}/${path}`, "utf8");
const parsed = (text) => ts.createSourceFile("types.ts", text, ts.ScriptTarget.Latest, true).statements;
const declared = parsed(read("build/makespan.d.ts")).find(({ name }) => name?.text === "MakespanExports").type.members;

test("MakespanExports has just the exports that the manual lists", () => {
  const manual = read("docs/browsers.md").split("## makespan.wasm")[1];
  const firstCells = manual.match(/^\| `[^|]*/gm).join();
  const names = ["memory", ...firstCells.match(/(?<=`)\w+(?=[(`])/g), "pacesAddress", "spotsAddress"];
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
  const module = new WebAssembly.Module(readFileSync(`${ROOT}/build/makespan.wasm`));
  for (const probe of Object.values(WASM_PROBES)) {
    probe(Object.fromEntries(Object.entries(new WebAssembly.Instance(module).exports).map(watched)));
  }
  return seen;
}

test("each has the kind, the arguments and the result that it has in the module", () => {
  const seen = observedExports();
  const inTypes = ({ parameters, type }) =>
    parameters
      ? `${parameters.filter((one) => one.type.getText() === "number").length} numbers to ${type.getText()}`
      : type.members[0].name.text;
  expect(declared.map((member) => [member.name.text, inTypes(member)])).toEqual(
    declared.map(({ name }) => [name.text, seen[name.text]]),
  );
});
