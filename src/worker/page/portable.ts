import { checkProofSize } from "../../hosonagai/proof/size.js";
import { isChunk, isFileOrBlob } from "../../input/bytes/source.js";

/** All that the solver reads of a store, a trip, a road or a plan. */
const FIELDS = [
  ...["registerCount", "arrivals", "serviceTimes", "registers", "payments", "browseTime", "start"],
  ...["distance", "paces", "wideSpots"],
  ...["problem", "answer", "departures", "checkouts", "register", "joins", "pays"],
  ...["proof", "first", "bound", "cases", "slow", "fast", "spot", "by", "later"],
];

/** Whether a source can be put into a message. A `File` goes by reference, so the page reads none of it. */
export function isSendable(source: unknown): boolean {
  return isChunk(source) || Array.isArray(source) || isFileOrBlob(source);
}

/** An argument as a message can carry it. That refuses methods and the proxies of reactive frameworks, and drops getters. */
export function portable(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(portable);
  // A view would take its whole buffer along.
  if (ArrayBuffer.isView(value) && value.byteLength < value.buffer.byteLength && "slice" in value)
    return (value as Uint8Array).slice();
  if (isSendable(value)) return value;
  const fields = value as Record<string, unknown>;
  // A proof that is too deep, or goes round in a circle, would overflow the stack.
  checkProofSize(fields.proof);
  const copy: Record<string, unknown> = {};
  for (const name of FIELDS) if (fields[name] !== undefined) copy[name] = portable(fields[name]);
  return copy;
}
