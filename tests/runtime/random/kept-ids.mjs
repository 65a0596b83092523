import { retainedBytes } from "../../bench/harness/memory.mjs";

/** The memory that each id holds on to, when one in 2,000 is kept. */
export function bytesPerKeptId(makeId) {
  const keep = (count) =>
    Array.from({ length: count }, () => {
      for (let i = 1; i < 2000; i++) makeId();
      return makeId();
    });
  // Pools and compiled code are paid for once, here.
  keep(200);
  return retainedBytes(() => keep(2000)) / 2000;
}
