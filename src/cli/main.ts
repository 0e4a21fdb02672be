import packageJson from "../../package.json" with { type: "json" };
import { UsageError } from "../index.js";
import { quote } from "../support/text.js";
import { Arguments, type Command } from "./arguments.js";
import { benchCommand } from "./bench.js";
import { checkCommand } from "./check.js";
import { describeFailure } from "./failure.js";
import { generateCommand } from "./generate.js";
import { clearStatus, flush, print, warn } from "./output.js";
import { playgroundCommand } from "./playground.js";
import { solveCommand } from "./solve.js";

const COMMANDS = new Map<string, Command>([
  ["shopping", solveCommand("shopping")],
  ["hosonagai", solveCommand("hosonagai")],
  ["hosonagaitokoro", solveCommand("hosonagai")],
  ["check", checkCommand],
  ["generate", generateCommand],
  ["bench", benchCommand],
  ["playground", playgroundCommand],
]);

const HELP = `makespan solves two scheduling problems exactly.

  makespan shopping [FILE]             the fastest trip through a store's queues
  makespan hosonagai [FILE]            the fastest timetable on a one-lane road
      --explain  --svg OUT  --json  --batch  --strict  --engine NAME  --time-limit SECONDS
      --method NAME (shopping)
  makespan check PROBLEM INPUT PLAN    replay a plan against the rules
  makespan generate PROBLEM            write a seeded input of any size
  makespan bench [PROBLEM] [FILE]      time wasm against the TypeScript fallback
  makespan playground                  serve a page to try it all on
  makespan COMMAND --help              a command's input and options
  makespan --version

Try: echo 100 4 3 1 1 3 2 40 60 | makespan hosonagai --explain

Exit status: 0 done; 1 bad input or a broken rule; 2 wrong usage; 3 a limit was reached.`;

async function dispatch(argv: string[]): Promise<number> {
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  const [name, ...rest] = argv;
  if (argv.length === 0) {
    warn(HELP);
    return 2;
  }
  if (name === "help" || flags.includes("--help") || flags.includes("-h")) {
    print(`${COMMANDS.get(name === "help" ? rest[0] : name)?.help ?? HELP}\n`);
    return 0;
  }
  if (flags.includes("--version") || flags.includes("-V") || flags.includes("-v")) {
    print(`${packageJson.version}\n`);
    return 0;
  }
  const command = COMMANDS.get(name);
  if (command) return command.run(new Arguments(name, rest, command.syntax));
  throw new UsageError(
    `${quote(name)} is no command; begin with shopping, hosonagai, check, generate, bench or playground`,
  );
}

async function main(argv: string[]): Promise<number> {
  try {
    // A batch's answers come out before the error that ends it.
    return await dispatch(argv).finally(flush);
  } catch (error) {
    const { line, status } = describeFailure(error, COMMANDS.has(argv[0]) ? `makespan ${argv[0]} --help` : undefined);
    warn(line);
    return status;
  } finally {
    clearStatus();
  }
}

// All output is written by now, and an input that is still open must not keep the process alive.
void main(process.argv.slice(2)).then((status) => process.exit(status));
