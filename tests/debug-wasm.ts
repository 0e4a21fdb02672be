// Stands in for the embedded module in `npm run test:debug`. A failed assert traps, which fails the test.
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";

const bytes = readFileSync(new URL("../build/makespan.debug.wasm", import.meta.url));

export default { length: bytes.length, deflated: deflateRawSync(bytes).toString("base64") };
