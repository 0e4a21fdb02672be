import { PROBLEM_WORDS } from "../../registry/problems.js";
import type { Command } from "../arguments.js";
import { solveCommand } from "./solve.js";

export const COMMANDS = new Map<unknown, () => Command | Promise<Command>>([
  ...Array.from(PROBLEM_WORDS, ([word, problem]) => [word, () => solveCommand(problem)] as const),
  ["check", async () => (await import("./check.js")).check],
  ["stress", async () => (await import("./stress.js")).stress],
  ["generate", async () => (await import("./generate.js")).generate],
  ["validate", async () => (await import("./validate.js")).validate],
  ["bench", async () => (await import("./bench.js")).bench],
  ["playground", async () => (await import("./playground.js")).playground],
]);

export const OVERVIEW = `makespan solves two scheduling problems exactly.

  makespan shopping [FILE…]            the fastest trip through a store's queues
  makespan hosonagai [FILE…]           the fastest timetable on a one-lane road
      --explain  --csv  --svg OUT  --json  --batch  --strict  --engine NAME  --time-limit SECONDS
      --from TIME  --to TIME  --width PIXELS  --method NAME  --threads N  --best-effort (hosonagai)
      --registers N  --payments N  --browse-time N  --start N  --columns NAMES  --trips FILE (shopping)
  makespan check PROBLEM INPUT PLAN    replay your plan against the rules
  makespan stress PROBLEM -- COMMAND…  find a tiny input that breaks your program
  makespan generate PROBLEM            write a seeded input of any size, or with --suite DIR, test files
  makespan validate PROBLEM FILE…      hold files to the judge's exact format; --answers checks their .out
  makespan bench [PROBLEM] [FILE]      time wasm against the TypeScript fallback
      --sweep  --quick  --scalar  --html OUT  --markdown  --json
  makespan playground                  serve a page to try it all on
  makespan COMMAND --help              a command's input and options
  makespan --version

Try: echo 100 4 3 1 1 3 2 40 60 | makespan hosonagai --explain

Exit status: 0 done; 1 bad input, a broken rule or a difference; 2 wrong usage; 3 a limit was reached.`;
