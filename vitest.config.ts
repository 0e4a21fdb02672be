import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The time-outs only catch a hang. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    // Packing rebuilds build/, so it cannot run beside the other tests.
    projects: [
      { extends: true, test: { name: "source", include: ["tests/**/*.test.ts"], exclude: ["tests/package/**"] } },
      { extends: true, test: { name: "package", include: ["tests/package/*.test.ts"] } },
    ],
  },
});
