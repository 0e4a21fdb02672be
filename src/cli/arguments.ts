import { parseArgs } from "node:util";
import { UsageError } from "../support/errors.js";
import { quote } from "../support/text.js";

export interface Syntax {
  switches: readonly string[];
  values: readonly string[];
  /** As help shows them; those in brackets may be left out, and one with … may be repeated. */
  positionals: readonly string[];
}

/** One command's arguments, checked against its syntax. */
export class Arguments {
  readonly positionals: string[] = [];
  private readonly given = new Map<string, string>();

  constructor(command: string, args: string[], syntax: Syntax) {
    const options = Object.fromEntries(syntax.values.map((name) => [name, { type: "string" } as const]));
    const takesCommand = syntax.positionals.at(-1)?.startsWith("-- ");
    const lacksDashes = takesCommand && !args.includes("--");
    const hint = lacksDashes ? "; if it is your program's, put -- before the program, or '--' in PowerShell" : "";
    for (const token of parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true }).tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind === "option-terminator" && takesCommand && this.positionals.length >= syntax.positionals.length)
        throw new UsageError(
          `${quote(this.positionals[syntax.positionals.length - 1])} stands before --, and belongs to no option`,
        );
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      if (syntax.values.includes(name)) {
        if (!value || (!inlineValue && value.startsWith("--"))) throw new UsageError(`${rawName} needs a value`);
      } else if (!syntax.switches.includes(name))
        throw new UsageError(`${command} has no option ${quote(rawName)}${hint}`);
      else if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
      this.given.set(name, value ?? "");
    }
    const missing = syntax.positionals.at(this.positionals.length);
    if (missing && !missing.startsWith("[")) throw new UsageError(`${command} needs ${syntax.positionals.join(" ")}`);
    const extra = syntax.positionals.at(-1)?.includes("…") ? undefined : this.positionals.at(syntax.positionals.length);
    if (extra !== undefined) throw new UsageError(`${quote(extra)} is one argument more than ${command} takes`);
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  text(name: string): string | undefined {
    return this.given.get(name);
  }

  /** Also takes 1e8 and 100_000. The range is the caller's to check. */
  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^(\d+(_\d+)*(\.\d*)?|\.\d+)(e-?\d+)?$/.test(text)) return Number(text.replaceAll("_", ""));
    throw new UsageError(`--${name} is ${quote(text)}, but must be a number with no sign or unit`);
  }
}

/** A call of makespan, as a POSIX shell would need it. */
export function commandLine(args: readonly string[]): string {
  const shellWord = (word: string): string => (/^[\w./=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ["makespan", ...args].map(shellWord).join(" ");
}

export interface Command {
  syntax: Syntax;
  help: string;
  /** Resolves to the exit status. */
  run(args: Arguments): Promise<number> | number;
}
