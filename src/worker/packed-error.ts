// A message keeps neither an error's class nor its fields, so an error travels as plain data.
import { CallersError, ERROR_CLASSES, MakespanError, messageOf } from "../support/errors.js";

/** What the caller's own code threw stays on the page. Only which of these it was goes to the worker and back. */
export type Thrower = "signal" | "source";

export type PackedError =
  { thrower: Thrower } | { name: string; message: string; fields?: object; cause?: PackedError };

export function packError(error: unknown): PackedError {
  if (error instanceof CallersError) return { thrower: error.thrown as Thrower };
  const name = (error as Partial<Error> | undefined)?.name ?? "Error";
  if (!(error instanceof MakespanError)) return { name, message: messageOf(error) };
  const { cause, ...fields } = error as MakespanError;
  return { name, message: error.message, fields, cause: cause === undefined ? undefined : packError(cause) };
}

export function unpackError(packed: PackedError): Error {
  if ("thrower" in packed) return new CallersError(packed.thrower);
  const { name, message, fields, cause } = packed;
  // Their constructors take different arguments, but all come down to this one.
  const error = fields
    ? Reflect.construct(MakespanError, ["", message], ERROR_CLASSES[name] ?? MakespanError)
    : new Error(message);
  return Object.assign(error, { name }, fields, cause && { cause: unpackError(cause) });
}
