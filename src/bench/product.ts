import packageJson from "../../package.json" with { type: "json" };
import type { Setting } from "./results.js";

/** The build measures these. See scripts/build/download-sizes.ts. */
declare const DOWNLOAD_BYTES: Setting["downloadBytes"];

/** The part of a setting that is the same in every front end. */
export function productToday(): Pick<Setting, "version" | "date" | "downloadBytes"> {
  return { version: packageJson.version, date: new Date().toISOString().slice(0, 10), downloadBytes: DOWNLOAD_BYTES };
}
