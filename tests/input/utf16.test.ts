import fc from "fast-check";
import { expect, test } from "vitest";
import { SourceBytes } from "../../src/input/bytes/source.js";
import { Utf16 } from "../../src/input/bytes/utf16.js";
import { Runner } from "../../src/support/task.js";
import { inChunks, seeded } from "../helpers.js";
import { SCANNERS } from "./reading.js";

async function converted(scanner, source, order, roomBytes) {
  const bytes = new Utf16(new SourceBytes(source), order, scanner);
  const [room, pieces] = [new Uint8Array(roomBytes), []];
  function* work() {
    for (let length; (length = yield* bytes.read(room)) > 0;) pieces.push(room.slice(0, length));
  }
  await new Runner({}).run(work());
  return Buffer.concat(pieces).toString("hex");
}

// The ends of each length in UTF-8, and of both halves of a surrogate pair.
const EDGES = [0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xfeff, 0xffff];
const unit = fc.oneof(fc.constantFrom(...EDGES), fc.nat(0xffff)).map((code) => String.fromCharCode(code));
const stretch = fc.oneof(unit, fc.string({ unit: "binary", maxLength: 2 }), fc.string({ maxLength: 40, size: "max" }));
const text = fc.array(stretch, { maxLength: 30, size: "max" }).map((parts) => parts.join(""));
const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });

test.each(["utf-16le", "utf-16be"])("%s becomes the UTF-8 that Node makes of it, however it is cut", async (order) => {
  const property = fc.asyncProperty(text, sizes, fc.integer({ min: 1, max: 200 }), async (string, cuts, roomBytes) => {
    const bytes = Buffer.from(string, "utf16le");
    if (order === "utf-16be") bytes.swap16();
    for (const scanner of SCANNERS) {
      expect(await converted(scanner, inChunks(bytes, cuts), order, roomBytes)).toBe(
        Buffer.from(string).toString("hex"),
      );
    }
  });
  await fc.assert(property, seeded());
});

test("half a unit at the end becomes U+FFFD", async () => {
  for (const scanner of SCANNERS)
    expect(await converted(scanner, Uint8Array.of(49, 0, 50), "utf-16le", 9)).toBe("31efbfbd");
});

test("a whole window may take three bytes a unit", async () => {
  const string = "山".repeat(70_000);
  for (const scanner of SCANNERS) {
    const hex = await converted(scanner, Buffer.from(string, "utf16le"), "utf-16le", 65536);
    expect(hex === Buffer.from(string).toString("hex")).toBe(true);
  }
});
