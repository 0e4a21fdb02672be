import packageJson from "../../package.json" with { type: "json" };
import type { Setting } from "./results.js";

/** What only the build knows. See scripts/build/compile.ts. */
declare const BUILD_FACTS: Pick<Setting, "compiler" | "downloadBytes">;

/** The part of a setting that is the same in every front end. */
export function productToday(): Pick<Setting, "version" | "date"> & typeof BUILD_FACTS {
  return { version: packageJson.version, date: new Date().toISOString().slice(0, 10), ...BUILD_FACTS };
}
