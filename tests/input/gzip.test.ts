import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ENGINES, failure, inChunks } from "../helpers.js";

const [first, second] = [gzipSync("100 3 2 1"), gzipSync(" 1 1 50\n")];
const whole = gzipSync("100 3 2 1 1 1 50\n");
const zeros = (length) => Buffer.alloc(length);
const flipped = (bytes, at) => bytes.map((byte, place) => (place === bytes.length + at ? byte ^ 1 : byte));

const SOUND = {
  "two members": [first, second],
  "an empty member between": [first, gzipSync(""), second],
  "padding after": [whole, zeros(70_000)],
  "a member that fills the output exactly": [gzipSync("100 3 2 1".padEnd(65536)), second],
};

const DAMAGED = {
  "a wrong checksum": [flipped(whole, -5)],
  "a wrong length": [flipped(whole, -1)],
  "a wrong checksum in the first member": [flipped(first, -8), second],
  "a wrong checksum in the last member": [first, flipped(second, -8)],
  "a zero between members": [whole, zeros(1), gzipSync("7")],
  "text after": [whole, Buffer.from("7 7\n")],
  "text after padding": [whole, zeros(9), Buffer.from("7 7\n")],
};

describe.each(ENGINES)("$engine", ({ solver }) => {
  test.each(Object.entries(SOUND))("reads gzip with %s", async (_, parts) => {
    for (const size of [1, 7, 1e6]) {
      expect((await solver.solve("hosonagai", inChunks(Buffer.concat(parts), [size]))).answer).toBe(200);
    }
  });

  test.each(Object.entries(DAMAGED))("refuses gzip with %s, though its stream stays open", async (_, parts) => {
    const stream = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.concat(parts)) });
    expect((await failure(solver.solve("hosonagai", stream))).code).toBe("BAD_GZIP");
  });

  test("refuses gzip that is cut anywhere but between members", async () => {
    const both = Buffer.concat([whole, gzipSync("\n")]);
    for (let length = 2; length < both.length; length++) {
      const outcome = await solver.solve("hosonagai", both.subarray(0, length)).catch((error) => error);
      expect(outcome.answer ?? outcome.code).toBe(length === whole.length ? 200 : "BAD_GZIP");
    }
  });

  const tar = Buffer.concat([Buffer.from("road.txt"), zeros(249), Buffer.from("ustar  \0"), zeros(247)]);
  const hex = (digits) => Buffer.from(digits, "hex");
  test.each([
    ["a zip archive", "unzip -p", hex("504b03040a000000")],
    ["a tar archive", "tar -xOf", tar],
    ["a tar archive", "tar -xOf", gzipSync(tar)],
    ["a 7z archive", "7z e -so", hex("377abcaf271c0004")],
    ["a RAR archive", "unrar p -inul", hex("526172211a070100")],
    ["bzip2 data", "bzip2 -dc", hex("425a683931415926")],
    ["xz or LZMA data", "xz -dc", hex("fd377a585a000004")],
    ["Zstandard data", "zstd -dc", hex("28b52ffd24118900")],
    ["LZ4 data", "lz4 -dc", hex("04224d186440a711")],
    ["gzip inside gzip", "gzip -dc", gzipSync(whole)],
  ])("names %s, and says to use %s", async (kind, command, bytes) => {
    const { code, message } = await failure(solver.solve("hosonagai", bytes));
    expect(code).toBe("BINARY_INPUT");
    expect(message).toMatch(new RegExp(`this is ${kind}.*pipe it in: ${command} FILE \\| makespan`));
  });
});
