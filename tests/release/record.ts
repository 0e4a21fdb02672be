// Prints what a release answers, given the folder of its build:
// npx tsx tests/release/record.ts BUILD > tests/release/d8090c6.json
import { resolve } from "node:path";
import { commandProbes } from "./command-probes.js";
import { libraryProbes } from "./library-probes.js";

const build = resolve(process.argv[2]);
const lines = [];
for (const [name, probe] of Object.entries({ ...(await libraryProbes(build)), ...commandProbes(build) })) {
  lines.push(`  ${JSON.stringify(name)}: ${JSON.stringify(await probe())}`);
}
console.log(`{\n${lines.join(",\n")}\n}`);
