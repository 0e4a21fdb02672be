import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../helpers.js";
import { commandProbes } from "./command-probes.js";
import answers from "./d8090c6.json";
import { libraryProbes } from "./library-probes.js";

const build = join(ROOT, "build");
const probes = { ...(await libraryProbes(build)), ...commandProbes(build) };

// A later release may add fields, but must keep these.
test.each(Object.entries(answers))("%s gives what the release gave", async (name, recorded) => {
  expect({ value: JSON.parse(JSON.stringify(await probes[name]())) }).toMatchObject({ value: recorded });
});
