import fc from "fast-check";
import { expect, test } from "vitest";
import { decode } from "../../codemods/files/encoding";

test("any bytes come back as they were", () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes)),
    fc.string({ unit: "binary", maxLength: 3 }).map((text) => Buffer.from(text)),
  );
  const mark = fc
    .constantFrom("20", "efbbbf", "fffe", "feff")
    .map((hex) => Buffer.from(hex, "hex"));
  fc.assert(
    fc.property(mark, fc.array(piece), (start, pieces) => {
      const joined = Buffer.concat([start, ...pieces]);
      const bytes = joined.subarray(0, joined.length - (joined.length % 2));
      const { text, encode } = decode(bytes);
      expect(encode(text)).toEqual(bytes);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("what Latin-1 cannot hold is refused", () => {
  expect(() => decode(Buffer.of(0xe9)).encode("名")).toThrow("is not UTF-8");
});
