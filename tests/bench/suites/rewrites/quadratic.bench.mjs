// Each quadratic shape as it is written, against what the rule's own fix makes of it.
import assert from "node:assert/strict";
import { fastestCall } from "../../harness/timing.mjs";
import { beforeAndAfter } from "./fixing.mjs";
import { SHAPES, titleOf } from "./shapes.mjs";

/** Sizes at which a fix may first be no slower. None is a multiple of 3: see `createInput`. */
const LENGTHS = [10, 20, 40, 50, 80, 100, 200, 500, 1000];

/** Records as JSON.parse gives them, one in ten a duplicate, and their ids in another order. */
function createInput(count) {
  const idAt = (i) => `user-${((i * 7919) % count) % (count * 0.9)}`;
  const rows = Array.from({ length: count }, (_, i) => ({ id: idAt(i), tags: ["a", "b", "c"] }));
  const ids = Array.from({ length: count }, (_, i) => idAt((i * 3) % count));
  return JSON.parse(JSON.stringify([rows, ids]));
}

/** Nanoseconds a call. The two take turns where that is cheap, so a slow spell falls on both. */
function timeBoth(versions, count) {
  const input = createInput(count);
  const [before, after] = versions.map((run) => () => run(...input));
  assert.deepEqual(after(), before());
  const times = { before: Infinity, after: Infinity };
  for (let round = 0; round < (count < 1000 ? 3 : 1); round++) {
    times.before = Math.min(times.before, fastestCall(before));
    times.after = Math.min(times.after, fastestCall(after));
  }
  return times;
}

function rowsFor(rule, name) {
  const title = titleOf(rule, name);
  const speedAt = (count) => ({
    work: `${title}, ${count.toLocaleString("en")} items`,
    against: "the code before its fix",
    target: 1,
    measure() {
      const details = timeBoth(beforeAndAfter(title), count);
      return { value: details.before / details.after, unit: "×", details, detailsUnit: "ns" };
    },
  });
  const breakEven = {
    work: `${title}, no slower from`,
    against: "the code before its fix",
    measure() {
      const versions = beforeAndAfter(title);
      const isNoSlower = (count) => {
        const { before, after } = timeBoth(versions, count);
        return after <= before;
      };
      // Twice, since one slow spell can pass for a win.
      const value = LENGTHS.find((count) => isNoSlower(count) && isNoSlower(count));
      assert.ok(value, "the fix is slower at every size");
      return { value, unit: "items" };
    },
  };
  const growth = {
    work: `${title}, fixed, 10,000 items`,
    against: "1,000 items",
    // Linear is 10, with room for the caches; quadratic is 100.
    atMost: 30,
    measure() {
      const [, after] = beforeAndAfter(title);
      const [few, many] = [1000, 10_000]
        .map(createInput)
        .map((input) => fastestCall(() => after(...input)));
      return { value: many / few, unit: "×", details: { few, many }, detailsUnit: "ns" };
    },
  };
  return [...[10, 1000, 10_000].map(speedAt), breakEven, growth];
}

export default Object.entries(SHAPES).flatMap(([rule, shapes]) =>
  Object.keys(shapes).flatMap((name) => rowsFor(rule, name)),
);
