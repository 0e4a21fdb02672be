// Prints what a release answers:
// npx tsx tests/release/record.ts BUILD > tests/release/COMMIT/answers.json
import { resolve } from "node:path";
import { probesOf } from "./probes.js";

const lines = [];
for (const [name, probe] of Object.entries(await probesOf(resolve(process.argv[2])))) {
  lines.push(`  ${JSON.stringify(name)}: ${JSON.stringify(await probe())}`);
}
console.log(`{\n${lines.join(",\n")}\n}`);
