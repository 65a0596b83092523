import assert from "node:assert/strict";
import { do_not_optimize, measure } from "mitata";

const ROUNDS = 7;
const ROUND_NANOSECONDS = 80e6;

/**
 * Nanoseconds a call for each named function: the lowest of its rounds' medians. The functions take
 * turns, so a slow spell of the machine falls on all of them.
 */
export async function timeEach(functions) {
  const times = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, run] of Object.entries(functions)) {
      const { p50 } = await measure(() => do_not_optimize(run()), {
        min_cpu_time: ROUND_NANOSECONDS,
        min_samples: 3,
        // A forced collection before each round would throw optimized code away.
        gc: false,
        // Contenders loop for themselves; mitata's batches of 4,096 calls would overrun a round.
        batch_threshold: 0,
      });
      times[name] = Math.min(times[name] ?? Infinity, p50);
    }
  }
  return times;
}

/** The fastest peer's time divided by that of `contenders.primkit`: above 1, primkit wins. */
export async function compare(contenders, { sameResult = false } = {}) {
  if (sameResult) {
    for (const [name, run] of Object.entries(contenders))
      assert.deepEqual(run(), contenders.primkit(), `${name} and primkit give different results`);
  }
  const nanoseconds = await timeEach(contenders);
  const { primkit, ...peers } = nanoseconds;
  return {
    value: Math.min(...Object.values(peers)) / primkit,
    unit: "×",
    details: nanoseconds,
    detailsUnit: "ns",
  };
}
