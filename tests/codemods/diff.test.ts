import { applyPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { byteHunksOf, hunksOf, patchOf } from "../../codemods/report/diff";

test("a patch turns one text into the other, however long they are", () => {
  const text = fc
    .array(fc.constantFrom("a\n", "b\n", "c\n", "\n", "d"), { maxLength: 1500, size: "max" })
    .map((lines) => lines.join(""));
  fc.assert(
    fc.property(text, text, (before, after) => {
      const patch = patchOf(
        "a.js",
        false,
        byteHunksOf(Buffer.from(before), Buffer.from(after)),
      ).toString();
      expect(applyPatch(before, patch)).toBe(after);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("only the lines that changed are shown as changed", () => {
  const lines = Array.from({ length: 3000 }, (_, i) => `line ${i}\n`);
  const after = lines.map((line, i) => (i % 10 ? line : "new\nnewer\n"));
  const signs = hunksOf(lines.join(""), after.join(""))
    .flat()
    .map((line) => line[0]);
  expect(["-", "+"].map((sign) => signs.filter((each) => each === sign).length)).toEqual([
    300, 600,
  ]);
});
