import type { Range } from "./range-base.js";

/** The length of a range, as a bigint where a number might not hold it. */
export function exactLengthOf(range: Range<number | bigint>): number | bigint {
  const first = range.at(0);
  // An endless range has no last item.
  const last = typeof first === "bigint" ? range.at(-1) : undefined;
  if (typeof first !== "bigint" || typeof last !== "bigint" || last === first) return range.length;
  const length = (last - first) / ((range.at(1) as bigint) - first) + 1n;
  return length > Number.MAX_SAFE_INTEGER ? length : Number(length);
}
