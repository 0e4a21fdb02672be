// node contestant.cjs PROBLEM [MISTAKE] < input. Like many a contestant's program, it opens its input by name.
const { readFileSync } = require("node:fs");
const { argv, platform, stdout } = require("node:process");

const [problem, mistake] = argv.slice(2);
const text = readFileSync(platform === "win32" ? 0 : "/dev/stdin", "utf8");
stdout.write(`${require(`./${problem}.cjs`).solve(text.trim().split(/\s+/).map(Number), mistake)}\n`);
