import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { ROOT } from "../helpers.js";

const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

test.each([
  ["src/support/text.ts", 'import "../index.js";', ["imports/layers", "imports/no-cycle"]],
  ["src/support/text.ts", "process.exit();", ["no-restricted-globals"]],
  ["src/support/text.ts", "globalThis.process.exit();", ["no-restricted-globals"]],
  ["src/kernels.ts", 'import "node:fs";', ["imports/no-node"]],
  ["src/index.ts", 'await import("fs");', ["imports/no-node"]],
  ["src/shopping/index.ts", 'import "../hosonagai/model.js";', ["imports/layers"]],
  ["src/shopping/input/tiny.ts", 'export type { SHAPES } from "./generate.js";', ["imports/no-cycle"]],
  ["src/hosonagai/solve/cuts.ts", 'import "../present/explain.js";', ["imports/only"]],
  ["src/hosonagai/check-proof.ts", 'import "./solve/bounds.js";', ["imports/only"]],
  ["src/playground/state/trip.ts", 'import "../view/road-strip.js";', ["imports/only"]],
  ["src/playground/view/gestures.ts", 'import "./viewer.js";', ["imports/no-cycle"]],
  ["src/unlisted/new.ts", 'import "../kernels.js";', ["imports/layers"]],
  ["assembly/times.ts", 'import "./hosonagai/road";', ["imports/no-cycle"]],
  ["src/cli/main.ts", 'import "node:fs"; import "../index.js"; process.exit();', []],
])("in %s, ESLint meets %s with %j", async (filePath, code, rules) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId).sort()).toEqual(rules);
});

test("no two types in src/ have one name", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const declaration = /^(?:export )?(?:abstract )?(?:class|interface|type) (\w+)/gm;
  const names = files.flatMap((file) =>
    Array.from(readFileSync(join(ROOT, "src", file), "utf8").matchAll(declaration), ([, name]) => name),
  );
  expect([names.includes("Solver"), names.filter((name, at) => names.indexOf(name) < at)]).toEqual([true, []]);
});
