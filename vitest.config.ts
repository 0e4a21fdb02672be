import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { DEFINITIONS } from "./asconfig.stamp.js";

const KERNEL_TESTS = "tests/{engine,hosonagai,input,plan,shopping}/*.test.ts";
// A race in the page waits out real warm-ups, and no option shortens them.
const SLOW_TESTS = "tests/playground/race.test.ts";
// The tests start Node hundreds of times and never use TLS. Reading extra certificates would double each start.
const QUICK_START = { NODE_EXTRA_CA_CERTS: "" };

// The playground imports its examples as text.
const TEXT_FILES = {
  name: "text",
  enforce: "pre" as const,
  load: (path: string) =>
    path.endsWith(".txt") ? `export default ${JSON.stringify(readFileSync(path, "utf8"))}` : null,
};

function project(name: string, files: string | string[], settings = {}) {
  return { extends: true as const, test: { name, include: [files].flat(), ...settings } };
}

function onModule(file: string) {
  return { env: { THOROUGH: "1", ONLY_ENGINE: "wasm", WASM_FILE: file } };
}

export default defineConfig({
  define: DEFINITIONS,
  plugins: [TEXT_FILES],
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
      project("source", "tests/**/*.test.ts", { exclude: ["tests/package/**", SLOW_TESTS], env: QUICK_START }),
      project("package", "tests/package/*.test.ts"),
      project("thorough", [KERNEL_TESTS, SLOW_TESTS, "tests/playground/state.test.ts", "tests/release/*.test.ts"], {
        env: { THOROUGH: "1" },
      }),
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
      thresholds: { lines: 97, statements: 96, functions: 96, branches: 92 },
    },
  },
});
