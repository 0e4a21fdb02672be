import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import imports from "./scripts/import-rules.js";

// Imports run one way. A part of src/ may use only the layers below its own, so the two problems do not know each other.
const LAYERS = [
  ["cli/", "playground/"],
  ["bench/", "worker/"],
  ["index.ts", "core.ts"],
  ["solver/"],
  ["diagnose/"],
  ["registry/"],
  ["shopping/", "hosonagai/"],
  ["judge/"],
  ["job.ts"],
  ["problem.ts"],
  ["plan/", "generate/"],
  ["input/", "drawing/"],
  ["engine/"],
  ["fallback/"],
  ["kernels.ts"],
  ["support/"],
];

const FOR_SOLVING = String.raw`^src/(\w+/(solve/|model|limits)|support/|kernels|problem)`;

const NODE_GLOBALS = ["process", "Buffer", "global", "require", "module", "__dirname", "__filename", "setImmediate"];

export default defineConfig(
  { ignores: ["build/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // AssemblyScript's 64-bit literals are exact.
  { files: ["assembly/**/*.ts"], rules: { "no-loss-of-precision": "off" } },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { console: "readonly", URL: "readonly" } } },
  {
    files: ["tests/package/consumer/*.js"],
    languageOptions: {
      globals: { AbortController: "readonly", document: "readonly", Response: "readonly", Worker: "readonly" },
    },
  },
  { files: ["**/*.cjs"], languageOptions: { sourceType: "commonjs" } },
  { files: ["**/*.{cjs,cts}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{assembly,benchmarks,scripts,src,tests}/**/*.{ts,tsx}"],
    plugins: { imports },
    rules: { "imports/no-cycle": "error" },
  },
  { files: ["src/**/*.{ts,tsx}"], rules: { "imports/layers": ["error", LAYERS] } },
  {
    files: ["src/*/solve/**/*.ts"],
    rules: { "imports/only": ["error", FOR_SOLVING, "Solving knows nothing of reading or presenting."] },
  },
  {
    files: ["src/hosonagai/check-proof.ts"],
    rules: { "imports/only": ["error", "^$", "A sceptic should have to read only this file."] },
  },
  {
    files: ["src/playground/state/*.ts"],
    rules: {
      "imports/only": ["error", "^src/(?!playground/(?!state/))", "The state knows nothing of effects or the page."],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/cli/**"],
    rules: {
      "imports/no-node": "error",
      "no-restricted-globals": ["error", { globals: NODE_GLOBALS, checkGlobalObject: true }],
    },
  },
);
