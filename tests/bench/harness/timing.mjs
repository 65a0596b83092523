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

const BATCH_MILLISECONDS = 0.2;
const CPU_MILLISECONDS = 250;

/**
 * Nanoseconds a call in the fastest of many short batches, which a busy machine hardly moves. It
 * suits a call that may take a microsecond or many seconds: a slow one runs once.
 */
export function fastestCall(run) {
  const since = process.cpuUsage();
  const spent = () => Object.values(process.cpuUsage(since)).reduce((a, b) => a + b) / 1000;
  let [calls, fastest] = [1, Infinity];
  for (let cpu = 0; cpu < CPU_MILLISECONDS; cpu = spent()) {
    const start = performance.now();
    for (let call = 0; call < calls; call++) do_not_optimize(run());
    const elapsed = performance.now() - start;
    // A long batch is sure to be interrupted, and its CPU time is not.
    fastest = Math.min(
      fastest,
      (elapsed > 10 ? Math.min(elapsed, spent() - cpu) : elapsed) / calls,
    );
    if (elapsed < BATCH_MILLISECONDS) calls *= 2;
  }
  return fastest * 1e6;
}
