import { advise, InputError } from "../../support/errors.js";
import { asLatin1 } from "./bytes.js";

/** No input is shorter, so waiting for this much holds up no answer. */
export const SIGNATURE_BYTES = 8;
const TAR_SIGNATURE_END = 263;

const pipe = (command: string): string => `pipe it in: ${command} FILE | makespan PROBLEM`;

/* eslint-disable no-control-regex -- signatures, matched on bytes as Latin-1 */
const CONTAINERS: readonly (readonly [signature: RegExp, kind: string, advice: string])[] = [
  [/^PK(\x03\x04|\x05\x06|\x07\x08)/, "a zip archive or a workbook", `save a sheet as CSV, or ${pipe("unzip -p")}`],
  [/^[^]{257}ustar[\0 ]/, "a tar archive", pipe("tar -xOf")],
  [/^7z\xbc\xaf\x27\x1c/, "a 7z archive", pipe("7z e -so")],
  [/^Rar!\x1a\x07/, "a RAR archive", pipe("unrar p -inul")],
  [/^BZh[1-9](1AY&|\x17rE8)/, "bzip2 data", pipe("bzip2 -dc")],
  [/^(\xfd7zXZ\0|\x5d\0\0)/, "xz or LZMA data", pipe("xz -dc")],
  [/^\x28\xb5\x2f\xfd/, "Zstandard data", pipe("zstd -dc")],
  [/^\x04\x22\x4d\x18/, "LZ4 data", pipe("lz4 -dc")],
  [/^\x1f\x8b/, "gzip inside gzip", pipe("gzip -dc")],
  [/^\xd0\xcf\x11\xe0/, "an Office document", "save it as CSV"],
  [
    /^(\xef\xbb\xbf)?\s*\{\\rtf/,
    "an RTF document",
    "save it as plain text, which in TextEdit is Format > Make Plain Text",
  ],
  [/^%PDF-\d/, "a PDF document", "copy its numbers into a file of plain text"],
];

/** Refuses an archive, a document, or a compression that is not read here, by its first bytes. */
export function refuseContainer(head: Uint8Array): void {
  const start = asLatin1(head.subarray(0, TAR_SIGNATURE_END));
  for (const [signature, kind, advice] of CONTAINERS) {
    if (signature.test(start)) throw advise(new InputError("BINARY_INPUT", `this is ${kind}, not text`, 1), advice);
  }
}
