import { readFileSync } from "node:fs";
import { format } from "node:util";
import ts from "typescript";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { ENGINES, ROOT } from "../helpers.js";

const text = readFileSync(`${ROOT}/build/makespan.d.ts`, "utf8");
const { statements } = ts.createSourceFile("makespan.d.ts", text, ts.ScriptTarget.Latest, true);

const exported = statements.filter((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export);
// A field such as `legal: true` only tells the kinds of a union apart, and some are named after their problem.
const isTag = ({ type, initializer, name }) =>
  initializer || (type && ts.isLiteralTypeNode(type)) || ["shopping", "hosonagai"].includes(name.text);
const members = statements
  .flatMap((node) => node.members ?? node.type?.members ?? [])
  .filter((member) => member.name && !isTag(member));
const documented = [...exported, ...members];

test("every public type, call and field has a doc comment", () => {
  const bare = documented.filter((node) => ts.getJSDocCommentsAndTags(node).length === 0);
  expect([documented.length > 80, bare.map(({ name }) => name.text)]).toEqual([true, []]);
});

test("the examples in them print what they say", async () => {
  const examples = documented.flatMap((node) => ts.getJSDocTags(node).map(({ comment }) => comment));
  expect(examples.length).toBeGreaterThanOrEqual(10);
  for (const example of examples) {
    const printed = [];
    const scope = { ...library, solver: ENGINES[0].solver, console: { log: (...all) => printed.push(format(...all)) } };
    await new Function(...Object.keys(scope), `return (async () => {${example}\n})()`)(...Object.values(scope));
    expect(printed, example).toEqual([example.split("// ").at(-1)]);
  }
});
