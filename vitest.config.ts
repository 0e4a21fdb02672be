import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "#embedded-wasm": resolve("tests/embedded-wasm.ts") } },
  test: {
    // The time-outs only catch a hang. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    // Packing rebuilds build/, so it cannot run beside the other tests.
    projects: [
      { extends: true, test: { name: "source", include: ["tests/**/*.test.ts"], exclude: ["tests/package/**"] } },
      { extends: true, test: { name: "package", include: ["tests/package/*.test.ts"] } },
      {
        extends: true,
        test: {
          name: "debug",
          include: ["tests/{engine,hosonagai,input,shopping}/*.test.ts"],
          env: { ONLY_ENGINE: "wasm", WASM_FILE: "makespan.debug.wasm" },
        },
      },
    ],
    coverage: {
      include: ["src/**/*.ts"],
      // The front ends run in other processes and in browsers, where this cannot see.
      exclude: ["src/cli/**", "src/playground/**", "**/*.d.ts"],
      reporter: ["text-summary", "html"],
      reportsDirectory: "build/coverage",
      thresholds: { lines: 97, statements: 96, functions: 96, branches: 92 },
    },
  },
});
