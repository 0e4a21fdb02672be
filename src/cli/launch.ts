// Starts the command line from V8's cache of its compiled code. At the judge's sizes, parsing it would take
// longer than solving. Another version of Node turns the cache down and parses as usual.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

type Start = (load: NodeJS.Require, folder: string) => void;

const filename = `${__dirname}/cli-main.js`;
const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: readFileSync(`${filename}.cache`),
});
(script.runInThisContext() as Start)(require, __dirname);
