// ESLint rules on what a file may import. They count imports of types, which eslint-plugin-import's rule on cycles skips.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const fromRoot = (file) => relative(ROOT, file).replaceAll("\\", "/");

/** Each import in a file's text. One of the project's own also has the file that it leads to. */
function importsOf(file, text = readFileSync(file, "utf8")) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName: name, pos }) => {
    const paths = [".ts", ".tsx"].map((ending) => join(dirname(file), name.replace(/(\.js)?$/, ending)));
    return { name, pos, target: name.startsWith(".") ? paths.find(existsSync) : undefined };
  });
}

/** A rule that reports each import for which `faultOf` has words. */
function ruleOnImports(faultOf) {
  return {
    meta: { schema: false },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, options } = context;
        for (const imported of importsOf(filename, sourceCode.text)) {
          const message = faultOf(filename, imported, ...options);
          if (message) context.report({ loc: sourceCode.getLocFromIndex(imported.pos), message });
        }
      },
    }),
  };
}

/** The files that lead from one to another, both included. */
function chainOfImports(file, goal, seen = new Set()) {
  if (file === goal) return [file];
  if (!file || seen.has(file)) return undefined;
  seen.add(file);
  for (const { target } of importsOf(file)) {
    const chain = chainOfImports(target, goal, seen);
    if (chain) return [file, ...chain];
  }
  return undefined;
}

export default {
  rules: {
    "no-cycle": ruleOnImports((file, { target }) => {
      const chain = chainOfImports(target, file);
      return chain && `This import closes a cycle: ${chain.map(fromRoot).join(" → ")}.`;
    }),

    "no-node": ruleOnImports((_, { name }) => isBuiltin(name) && "Only src/cli/ may use Node."),

    /** Its option lists the layers from the top down. Each is a list of folders and files, by their paths in src/. */
    layers: ruleOnImports((file, { target }, layers) => {
      if (!target) return undefined;
      const partOf = (path) => layers.flat().find((part) => fromRoot(path).startsWith(`src/${part}`));
      const depthOf = (part) => layers.findIndex((layer) => layer.includes(part));
      const [from, to] = [partOf(file), partOf(target)];
      if (!from) return "This file is in no layer: list its folder in eslint.config.js.";
      return from !== to && depthOf(to) <= depthOf(from) && `Imports run one way: ${from} may not use ${to}.`;
    }),

    /** Its options are a pattern for all the paths that may be imported, and the reason. */
    only: ruleOnImports(
      (_, { target }, allowed, reason) => target && !new RegExp(allowed).test(fromRoot(target)) && reason,
    ),
  },
};
