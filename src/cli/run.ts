import packageJson from "../../package.json" with { type: "json" };
import { Arguments, type Command } from "./arguments.js";
import { describeFailure } from "./failure.js";
import { clearStatus, drain, print, warn } from "./output.js";

/** Prints the help or the version if the arguments ask for one, and says whether they did. */
export function answerEnquiry(argv: readonly string[], help: string): boolean {
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  if (argv[0] === "help" || flags.includes("--help") || flags.includes("-h")) print(`${help}\n`);
  else if (flags.includes("--version") || flags.includes("-V") || flags.includes("-v"))
    print(`${packageJson.version}\n`);
  else return false;
  return true;
}

/** Resolves to the exit status, once the output is written and any failure is put into one line. */
export async function toExitStatus(work: () => Promise<number> | number, helpCommand: string): Promise<number> {
  try {
    try {
      return await work();
    } finally {
      // A batch's answers come out before the error that ends it.
      await drain();
    }
  } catch (error) {
    const { line, status } = describeFailure(error, helpCommand);
    warn(line);
    return status;
  } finally {
    clearStatus();
    await drain().catch(() => undefined);
  }
}

export function runCommand(command: Command, argv: string[]): Promise<number> {
  const [name, ...rest] = argv;
  return toExitStatus(
    () => (answerEnquiry(argv, command.help) ? 0 : command.run(new Arguments(name, rest, command.syntax))),
    `makespan ${name} --help`,
  );
}
