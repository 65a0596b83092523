import { expect, test } from "vitest";
import { shortestFailing } from "../../codemods/verify/bisect";

/** The runs before and after, a second look at one end, and the last run. */
const OTHER_RUNS = 4;

test.each([
  ["one file", () => 0],
  ["a file each", (index) => index],
  ["files of seven", (index) => Math.floor(index / 7)],
  ["files that halve", (index) => Math.floor(Math.log2(index + 1))],
  ["a large file, then small ones", (index) => Math.max(index, 180)],
])("any culprit among 300 rewrites in %s takes at most 20 runs", async (_, fileOf) => {
  const suspects = Array.from({ length: 300 }, (_, index) => ({ path: String(fileOf(index)) }));
  for (let culprit = 0; culprit < suspects.length; culprit++) {
    let runs = OTHER_RUNS;
    const fails = (length) => Promise.resolve((runs++, length > culprit));
    expect(await shortestFailing(suspects, fails)).toBe(culprit + 1);
    expect(runs).toBeLessThanOrEqual(20);
  }
});
