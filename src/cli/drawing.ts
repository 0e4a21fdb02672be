import type { Deadline } from "../support/deadline.js";
import { UsageError } from "../support/errors.js";
import type { SvgOptions } from "../drawing/stretch.js";
import { printable } from "../support/text.js";
import type { Arguments } from "./arguments.js";
import type { InputFile } from "./input-file.js";
import { OutputFile } from "./output-file.js";
import { warn } from "./output.js";

const STRETCH_FLAGS = ["from", "to", "width"];
export const DRAWING_FLAGS = ["svg", ...STRETCH_FLAGS];

export const DRAWING_HELP = `  --svg OUT               draw the plan into the SVG file OUT
  --from TIME, --to TIME  show only this stretch of time; either end may be left out
  --width PIXELS          the width of the drawing, from 300 to 10000; 900 by default`;

export interface Drawing {
  options: SvgOptions;
  save(svg: string | undefined): Promise<void>;
}

export function drawingFor(args: Arguments, inputs: readonly InputFile[], deadline: Deadline): Drawing | undefined {
  const path = args.text("svg");
  const stray = (args.has("csv") ? ["width"] : STRETCH_FLAGS).find((flag) => args.has(flag));
  if (path === undefined && stray) throw new UsageError(`--${stray} goes with --svg`);
  if (path === undefined) return undefined;
  if (args.has("batch")) throw new UsageError("--svg draws one case, so it cannot go with --batch");
  if (path === "-") throw new UsageError("--svg needs a file's name, as standard output has the answer");
  const file = new OutputFile("--svg", path, inputs, deadline);
  return {
    options: { from: args.number("from"), to: args.number("to"), width: args.number("width") },
    async save(svg) {
      await file.save(svg ?? "");
      if (/\.(png|jpe?g|gif|webp|avif|bmp|tiff?|pdf|eps)$/i.test(path)) {
        warn(`makespan: ${printable(path)} is an SVG file, whatever its name; a viewer may need it to end in .svg`);
      }
    },
  };
}
