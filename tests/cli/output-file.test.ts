import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, generated, HOSONAGAI, scratchFolder } from "../helpers.js";

const folder = scratchFolder();
writeFileSync(join(folder, "many.txt"), generated("hosonagai", { cases: 20_000, carriages: 2 }));

/** Runs a line of shell in a new folder that has road.txt, and returns all that it prints. */
function shell(line) {
  const setUp = `cd "$(mktemp -d -p .)"; printf %s "$ROAD" > road.txt; exec 2>&1
    makespan() { "$NODE" "$CLI" "$@"; }; draw() { makespan hosonagai road.txt --svg "$@"; }`;
  const env = { ...process.env, NODE: process.execPath, CLI, ROAD: HOSONAGAI };
  return spawnSync("sh", ["-c", `${setUp}\n${line}`], { cwd: folder, env, encoding: "utf8", timeout: 60_000 }).stdout;
}

const STOPPED = "stopped at the time limit of 0.3 s\n3\n";

test.each([
  [
    "makespan hosonagai --svg road.txt < road.txt; echo $?; head -1 road.txt",
    /names a file that the command reads.*\n2\n100\n$/,
  ],
  ["ln road.txt twin; draw twin; head -1 road.txt", /names a file that the command reads.*\n100\n$/],
  ["echo old > log; draw /dev/stdout >> log; cut -c1-4 log | sed -n '1,2p;$p'", /^old\n<svg\n421\n$/],
  ["echo old > log; draw log >> log; cut -c1-4 log | sed -n '1,2p;$p'", /^old\n<svg\n421\n$/],
  ["echo old > log; draw /dev/stderr 2>> log; head -2 log | cut -c1-4", /^421\nold\n<svg\n$/],
  ["echo old > log; draw /dev/fd/3 3>> log; head -2 log | cut -c1-4", /^421\nold\n<svg\n$/],
  [
    "echo old > a.svg; chmod 444 a.svg; draw a.svg; echo $?; cat a.svg",
    /^makespan: cannot write a.svg: it is read-only\n1\nold\n$/,
  ],
  [`draw ${"x".repeat(255)}; head -c 4 x*; ls -A | wc -l`, /^421\n<svg *2\n$/],
  ["echo old > a.svg; chmod 666 a.svg; umask 077; draw a.svg; ls -l a.svg", /^421\n-rw-rw-rw-/],
  ["touch target; ln -s target out; draw out; head -c 4 target", /^421\n<svg$/],
  ["draw out; draw out --width 300; head -1 out", /^421\n421\n<svg[^>]*"300"/],
  ["echo old > a.svg; (ulimit -f 1; draw a.svg); cat a.svg; ls -A", /file too large\nold\na.svg\nroad.txt\n$/],
  ["mkfifo out; head -c 4 out > got & draw out; wait; cat got", /^421\n<svg$/],
  [
    `makespan generate hosonagai --carriages 290 > road.txt; wide="--from 0 --width 10000"; draw file $wide > /dev/null
    mkfifo out; (sleep 0.3; head -c 1000000) < out > got & draw out $wide > /dev/null; wait; cmp file got && wc -c < got`,
    /^ *[1-9]\d{5}\n$/,
  ],
  ["draw .", /it is a folder/],
])("--svg loses nothing: %s", (line, printed) => {
  expect(shell(line)).toMatch(printed);
});

test.each([
  ["makespan hosonagai --svg *.txt", "--svg would overwrite a.txt, which is not an SVG file"],
  ["makespan check hosonagai road.txt road.txt --svg a.txt", "--svg would overwrite a.txt, which is not an SVG file"],
  [
    "ln -s a.txt l.svg; makespan hosonagai road.txt --svg l.svg",
    "--svg would overwrite l.svg, which is not an SVG file",
  ],
  [
    "echo 7 > a.out; makespan stress hosonagai --save *.out -- true",
    "--save would overwrite a.out, which is not an input",
  ],
  ["makespan bench --html *.txt", "--html would overwrite a.txt, which is not an HTML file"],
  ["makespan stress hosonagai --save a.txt -- true", "--save would overwrite a.txt, which is not an input"],
])("a file of another kind is left as it is: %s", (line, words) => {
  const printed = shell(`echo '# mine' | cat - road.txt > a.txt; ${line}; echo $?; head -1 a.txt`);
  expect(printed).toMatch(new RegExp(`^makespan: ${words};.*\n2\n# mine\n$`));
});

test.each([
  ["a named pipe that nobody writes", "mkfifo in; makespan hosonagai in --time-limit 0.3; echo $?"],
  ["a plan that nobody writes", "mkfifo in; makespan check hosonagai road.txt in --time-limit 0.3; echo $?"],
  ["a drawing that nobody reads", "mkfifo out; draw out --time-limit 0.3; echo $?"],
  [
    "output that nobody reads",
    "mkfifo out; exec 3<> out; makespan hosonagai ../many.txt --batch --explain --time-limit 0.3 > out; echo $?",
  ],
])("--time-limit stops the wait for %s", (_, line) => {
  expect(shell(line).slice(-STOPPED.length)).toBe(STOPPED);
});

test("--time-limit stops a run whose errors nobody reads either", () => {
  const line = "makespan hosonagai ../many.txt --batch --explain --time-limit 0.3 > out 2>&1; echo $?";
  expect(shell(`mkfifo out; exec 3<> out; ${line}`)).toBe("3\n");
});

test("under a time limit, a late writer and a slow reader lose nothing", () => {
  const line = "makespan hosonagai in --batch --json --time-limit 60 | (sleep 1; wc -l)";
  expect(shell(`mkfifo in; (sleep 0.5; cat ../many.txt > in) & ${line}`).trim()).toBe("20000");
});
