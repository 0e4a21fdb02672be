#!/usr/bin/env node
import packageJson from "../../package.json" with { type: "json" };
import { UsageError } from "../support/errors.js";
import { quote } from "../support/text.js";
import { Arguments } from "./arguments.js";
import { COMMANDS, OVERVIEW } from "./commands/index.js";
import { describeFailure } from "./failure.js";
import { drain, prepareOutput, print, showStatus, warn } from "./output.js";

async function run(argv: string[]): Promise<number> {
  const [name, ...rest] = argv;
  const command = await COMMANDS.get(name === "help" ? rest[0] : name)?.();
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  const hasAny = (...wanted: string[]): boolean => wanted.some((flag) => flags.includes(flag));
  if (name === "help" || hasAny("--help", "-h")) return say(command?.help ?? OVERVIEW);
  if (hasAny("--version", "-V", "-v")) return say(packageJson.version);
  if (command) return command.run(new Arguments(name, rest, command.syntax));
  if (argv.length > 0) {
    const commands = "shopping, hosonagai, check, stress, generate, validate, bench or playground";
    throw new UsageError(`${quote(name)} is no command; begin with ${commands}`);
  }
  warn(OVERVIEW);
  return 2;
}

function say(text: string): number {
  print(`${text}\n`);
  return 0;
}

/** Resolves to the exit status, once the output is written and any failure is put into one line. */
async function main(argv: string[]): Promise<number> {
  try {
    try {
      await prepareOutput();
      return await run(argv);
    } finally {
      // A batch's answers come out before the error that ends it.
      await drain();
    }
  } catch (error) {
    const { line, status } = describeFailure(error, COMMANDS.has(argv[0]) ? `makespan ${argv[0]} --help` : undefined);
    warn(line);
    return status;
  } finally {
    showStatus("");
    await drain().catch(() => undefined);
  }
}

// An input that is still open must not keep the process alive.
void main(process.argv.slice(2)).then((status) => process.exit(status));
