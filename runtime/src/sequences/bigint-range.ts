import { checkInteger } from "../arguments.js";
import { checkBigInt } from "../bounds.js";
import { showFixedContents, showJestOnlyContents } from "../collections/contents.js";
import type { ArrayIteratorOf } from "../collections/iterator.js";
import { checkReversible, Range } from "./range-base.js";

export function checkBigIntStep(step: unknown): asserts step is bigint {
  checkBigInt(step, "step");
  if (step === 0n) throw new RangeError("step must not be zero");
}

/** The items `start + k * step` for k below `count`; endless if `count` is undefined. */
export class BigIntRange extends Range<bigint> {
  static {
    showJestOnlyContents(this);
  }

  readonly #start: bigint;
  readonly #step: bigint;
  readonly #count: bigint | undefined;

  constructor(start: bigint, step: bigint, count: bigint | undefined) {
    super();
    // Tests compare ranges by these, so what does not decide an item gets one fixed value.
    this.#start = count === 0n ? 0n : start;
    this.#step = count === 0n || count === 1n ? 1n : step;
    this.#count = count;
    showFixedContents(this, { start: this.#start, step: this.#step, count });
  }

  get length(): number {
    if (this.#count === undefined) return Infinity;
    const length = Number(this.#count);
    if (length === Infinity || BigInt(length) !== this.#count)
      throw new RangeError(`length is ${String(this.#count)}, which a number cannot hold`);
    return length;
  }

  at(index: number | bigint): bigint | undefined {
    if (typeof index !== "bigint") checkInteger(index, "index");
    const k = BigInt(index) + (index < 0 ? (this.#count ?? 0n) : 0n);
    return this.#has(k) ? this.#start + k * this.#step : undefined;
  }

  includes(value: bigint): boolean {
    if (typeof value !== "bigint") return false;
    const offset = value - this.#start;
    return offset % this.#step === 0n && this.#has(offset / this.#step);
  }

  reversed(): Range<bigint> {
    checkReversible(this.#count === undefined);
    return new BigIntRange(this.at(-1) ?? this.#start, -this.#step, this.#count);
  }

  *[Symbol.iterator](): ArrayIteratorOf<bigint> {
    const step = this.#step;
    const stop = this.#count === undefined ? undefined : this.#start + this.#count * step;
    for (let item = this.#start; item !== stop; item += step) yield item;
  }

  #has(k: bigint): boolean {
    return k >= 0n && (this.#count === undefined || k < this.#count);
  }
}
