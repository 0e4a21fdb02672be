// Copies plain rows from standard input to standard output, in the form that its argument names.
import { readFileSync, writeFileSync } from "node:fs";
import { ROW_FORMS } from "./row-forms.js";

const LINES_PER_WRITE = 10_000;

const form = ROW_FORMS[process.argv[2]];
const lines = readFileSync(0, "latin1").trimEnd().split("\n");
if (form.encoding === "utf16le") writeFileSync(1, "\ufeff", form.encoding);
if (form.names) writeFileSync(1, `${form.names}\n`);
for (let first = form.names ? 1 : 0; first < lines.length; first += LINES_PER_WRITE) {
  const some = lines.slice(first, first + LINES_PER_WRITE);
  writeFileSync(1, some.map((line, at) => form.line(line.split(" ").map(Number), first + at)).join(""), form.encoding);
}
