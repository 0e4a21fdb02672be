import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { DEFINITIONS } from "./asconfig.stamp.js";
import { filesIn } from "./scripts/build/files.js";

const KERNEL_TESTS = "tests/{engine,hosonagai,input,plan,shopping}/*.test.ts";
const SLOW_TESTS = ["tests/{browser,cli,project}/*.test.ts", "tests/release/answers.test.ts"];
const RANDOM_TESTS = filesIn("tests")
  .map((name) => `tests/${name}`)
  .filter((path) => path.endsWith(".test.ts") && /seeded\(|THOROUGH/.test(readFileSync(path, "utf8")));
// The tests start Node hundreds of times and never use TLS. Reading extra certificates would double each start.
const QUICK_START = { NODE_EXTRA_CA_CERTS: "" };

// The playground imports its examples as text.
const TEXT_FILES = {
  name: "text",
  enforce: "pre" as const,
  load: (path: string) =>
    path.endsWith(".txt") ? `export default ${JSON.stringify(readFileSync(path, "utf8"))}` : null,
};

// Vitest reads an import through a getter at each use, which slows a hot loop fivefold. The source has no cycles and
// no exports that change, so it can read each just once.
const CONSTANT_IMPORTS = {
  name: "constant-imports",
  enforce: "post" as const,
  transform(code: string, path: string) {
    if (!path.startsWith(resolve("src"))) return null;
    const readOnce = (_: string, names: string, from: string, at: number) =>
      `import * as $${at} from ${from}; const ${names.replaceAll(" as ", ": ")} = $${at};`;
    return { code: code.replace(/^import (\{[^}]*\}) from (".*");/gm, readOnce), map: null };
  },
};

function project(name: string, files: string | string[], settings = {}) {
  return { extends: true as const, test: { name, include: [files].flat(), ...settings } };
}

function onModule(file: string) {
  return { exclude: ["**/exports.test.ts"], env: { THOROUGH: "1", ONLY_ENGINE: "wasm", WASM_FILE: file } };
}

export default defineConfig({
  define: DEFINITIONS,
  plugins: [TEXT_FILES, CONSTANT_IMPORTS],
  resolve: { alias: { "#embedded-wasm": resolve("tests/embedded-wasm.ts") } },
  test: {
    // The time-outs only catch a hang. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    // Vitest would keep a core for itself, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // Test files share a worker, so that the solver is loaded and optimised once.
    isolate: false,
    projects: [
      project("quick", "tests/**/*.test.ts", { exclude: [...SLOW_TESTS, "tests/package/**"], env: QUICK_START }),
      project("slow", SLOW_TESTS, { env: QUICK_START }),
      // Packing may build again, so nothing else runs meanwhile.
      project("package", "tests/package/*.test.ts", { sequence: { groupOrder: 1 } }),
      project("thorough", RANDOM_TESTS, { env: { THOROUGH: "1" } }),
      // The debug module is several times slower.
      project("debug", KERNEL_TESTS, { ...onModule("makespan.debug.wasm"), testTimeout: 900_000 }),
      project("scalar", KERNEL_TESTS, onModule("makespan.scalar.wasm")),
    ],
    coverage: {
      include: ["src/**/*.ts"],
      // The front ends run in other processes and in browsers, where this cannot see.
      exclude: ["src/cli/**", "src/playground/main.ts", "src/playground/{effects,view,worker}/**", "**/*.d.ts"],
      reporter: ["text-summary", "html"],
      reportsDirectory: "build/coverage",
      thresholds: { lines: 97.5, statements: 97, functions: 96, branches: 92 },
    },
  },
});
