import { checkInteger } from "../arguments.js";
import { CountingIterator, ProductIterator } from "./number-iterators.js";
import { areSafeIntegers, stepTooSmall } from "./number-steps.js";
import { checkReversible, Range } from "./range-base.js";

/**
 * The items `start + k * step` for k below `count`. A reversed range runs k backwards rather than
 * starting from the last item, which would round differently. An endless range has a `count` too:
 * the point where doubles run out of precision, and it throws.
 */
export class NumberRange extends Range {
  readonly #start: number;
  readonly #step: number;
  readonly #count: number;
  readonly #endless: boolean;
  readonly #backwards: boolean;

  constructor(start: number, step: number, count: number, endless = false, backwards = false) {
    super();
    this.#start = start + 0; // not -0
    this.#step = step;
    this.#count = count;
    this.#endless = endless;
    this.#backwards = backwards;
  }

  get length(): number {
    return this.#endless ? Infinity : this.#count;
  }

  at(index: number): number | undefined {
    checkInteger(index, "index");
    const position = index < 0 ? index + this.length : index;
    if (position < 0 || position >= this.length) return undefined;
    if (position >= this.#count) throw stepTooSmall(this.#step, this.#item(position));
    return this.#item(this.#backwards ? this.#count - 1 - position : position);
  }

  includes(value: number): boolean {
    if (typeof value !== "number") return false;
    // Rounding can put the quotient one item out.
    const nearest = Math.round((value - this.#start) / this.#step);
    return [nearest, nearest - 1, nearest + 1].some(
      (k) => k >= 0 && k < this.#count && this.#item(k) === value,
    );
  }

  reversed(): Range {
    checkReversible(this.#endless);
    return new NumberRange(this.#start, this.#step, this.#count, false, !this.#backwards);
  }

  [Symbol.iterator](): IterableIterator<number> {
    const start = this.#start;
    const step = this.#step;
    const count = this.#count;
    if (step === 1 && !this.#backwards && !this.#endless && areSafeIntegers(start, 1, count))
      return new CountingIterator(start, start + count);
    // Negating both k and the step gives the same items, and lets k count up either way.
    return this.#backwards
      ? new ProductIterator(start, -step, 1 - count, 1, false)
      : new ProductIterator(start, step, 0, count, this.#endless);
  }

  #item(k: number): number {
    return this.#start + k * this.#step;
  }
}
