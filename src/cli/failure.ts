import { EngineError, InputError, LimitError, messageOf, UsageError } from "../support/errors.js";
import { printable } from "../support/text.js";
import { Interrupted } from "./interrupt.js";
import { isSystemError, SystemFailure, CannotTest } from "./system.js";

interface ErrorExit {
  line: string;
  status: number;
}

export function describeFailure(error: unknown, helpCommand = "makespan --help"): ErrorExit {
  if (error instanceof InputError) return { line: error.message, status: 1 };
  if (error instanceof LimitError) return { line: error.message, status: 3 };
  const message = printable(messageOf(error));
  if (error instanceof Interrupted) return { line: `makespan: ${message}`, status: 3 };
  if (error instanceof UsageError) return { line: `makespan: ${message} (see ${helpCommand})`, status: 2 };
  if (error instanceof EngineError || error instanceof CannotTest) return { line: `makespan: ${message}`, status: 2 };
  const isOurFault = !(error instanceof SystemFailure || isSystemError(error));
  return { line: `makespan: ${isOurFault ? "internal error: " : ""}${message}`, status: 1 };
}
