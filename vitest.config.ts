import { defineConfig } from "vitest/config";

// The time-outs only catch a hang. Speed is measured by the benchmarks.
export default defineConfig({ test: { include: ["tests/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 180_000 } });
