import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

// Imports run one way. A folder may use only those after it, and the two problems do not know each other.
const LAYERS = [
  ["cli", "playground"],
  ["bench"],
  ["solver"],
  ["shopping", "hosonagai"],
  ["judge"],
  ["plan", "generate"],
  ["input", "drawing"],
  ["engine"],
  ["fallback"],
  ["support"],
];

const layering = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const above = LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [{ regex: `^(\\.\\./)+(${above.join("|")})/`, message: "Imports run one way." }];
    if (folder !== "cli") patterns.push({ regex: "^node:", message: "Only src/cli may use Node." });
    return { files: [`src/${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  }),
);

export default defineConfig(
  { ignores: ["build/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**/*.ts"],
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
      globals: { document: "readonly", Response: "readonly", self: "readonly", Worker: "readonly" },
    },
  },
  { files: ["**/*.cjs"], languageOptions: { sourceType: "commonjs" } },
  { files: ["**/*.{cjs,cts}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layering,
);
