import * as os from "node:os";
import { productToday } from "../../bench/product.js";
import type { Rules } from "../../bench/race.js";
import { asPage } from "../../bench/report/html.js";
import { report } from "../../bench/report/report.js";
import { asMarkdown, asText } from "../../bench/report/text.js";
import { collect, type Results, type Setting } from "../../bench/results.js";
import { UsageError } from "../../index.js";
import { startSolver } from "../../solver/solver.js";
import { commandLine, type Arguments, type Command } from "../arguments.js";
import { BenchRun } from "../bench/run.js";
import { inputsFor, requestOf } from "../bench/request.js";
import { InputFile } from "../input-file.js";
import { Interrupted } from "../interrupt.js";
import { OutputFile } from "../output-file.js";
import { print } from "../output.js";

function settingOf({ warmUpMs }: Rules): Setting {
  return {
    machine: {
      cpu: os.cpus().at(0)?.model.trim() ?? os.arch(),
      cores: os.availableParallelism(),
      platform: `${os.type()} ${os.arch()}`,
    },
    runtime: [`Node ${process.versions.node}, V8 ${process.versions.v8}`, ...process.execArgv].join(" "),
    command: commandLine(process.argv.slice(2)),
    ...productToday(),
    host: "process",
    warmUpMs,
  };
}

function printed(args: Arguments, results: Results): string {
  if (args.has("json")) return `${JSON.stringify(results)}\n`;
  const blocks = report(results, { isBrief: args.has("sweep") });
  return args.has("markdown") ? asMarkdown(blocks) : asText(blocks);
}

async function handOn(args: Arguments, results: Results, page: OutputFile | undefined): Promise<void> {
  try {
    await page?.save(asPage(report(results)));
  } finally {
    print(printed(args, results));
  }
}

export const bench: Command = {
  syntax: {
    switches: ["batch", "sweep", "quick", "scalar", "json", "markdown"],
    values: ["rounds", "warm-up", "html"],
    positionals: ["[PROBLEM]", "[FILE]"],
  },

  help: `Usage: makespan bench [PROBLEM] [FILE] [options]

Times the wasm engine against the TypeScript fallback in fresh processes, and checks that they agree.
Cold is the time to import the library, create a solver and solve once. Warm is that of a later solve.
With no FILE it runs a standard set of generated inputs, which takes about two minutes.

  --sweep             run inputs from the smallest to a large one, and say from what size wasm wins
  --quick             run fewer inputs with a shorter warm-up, in about 20 seconds
  --scalar            add wasm without SIMD, to show what is owed to vectors; takes half as long again
  --batch             FILE holds several cases, one after another
  --rounds N          start N processes for each engine and input; 7 by default, or 10 for a FILE
  --warm-up SECONDS   solve for this long before the warm samples
  --html OUT          also write a page with charts into the file OUT
  --markdown          print Markdown
  --json              print one JSON object

Ctrl-C prints what is finished, and exits with 3.`,

  async run(args) {
    if (args.has("json") && args.has("markdown")) throw new UsageError("--json cannot go with --markdown");
    const request = requestOf(args);
    const html = args.text("html");
    const page = html ? new OutputFile("--html", html, request.path ? [new InputFile(request.path)] : []) : undefined;
    const inputs = await inputsFor(args, request, await startSolver({ engine: "wasm" }));
    const setting = settingOf(request.rules);
    const benchRun = new BenchRun(inputs, request.rules);
    const results = (): Results => collect(setting, benchRun.races, inputs.length, benchRun.warnings);
    try {
      await benchRun.run();
    } catch (error) {
      if (benchRun.races.length > 0) await handOn(args, results(), page);
      else if (error instanceof Interrupted) {
        if (args.has("json")) print(printed(args, results()));
        error.message += " before any workload was finished";
      }
      throw error;
    }
    await handOn(args, results(), page);
    return 0;
  },
};
