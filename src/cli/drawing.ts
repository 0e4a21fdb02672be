import type { Deadline } from "../support/deadline.js";
import { UsageError } from "../support/errors.js";
import type { SvgOptions } from "../drawing/stretch.js";
import { printable } from "../support/text.js";
import type { Arguments } from "./arguments.js";
import type { InputFile } from "./input-file.js";
import { OutputFile } from "./output-file.js";
import { warn } from "./output.js";
import { DRAWING_FLAGS } from "./setup.js";

export interface Drawing {
  options: SvgOptions;
  save(svg: string | undefined): Promise<void>;
}

export function drawingFor(args: Arguments, inputs: readonly InputFile[], deadline: Deadline): Drawing | undefined {
  const path = args.text("svg");
  const stray = (args.has("csv") ? ["width"] : DRAWING_FLAGS).find((flag) => args.has(flag));
  if (path === undefined && stray) throw new UsageError(`--${stray} goes with --svg`);
  if (path === undefined) return undefined;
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
