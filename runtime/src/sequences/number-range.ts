import { checkInteger } from "../arguments.js";
import { showFixedContents } from "../collections/contents.js";
import type { ArrayIteratorOf } from "../collections/iterator.js";
import { CountingIterator, ProductIterator } from "./number-iterators.js";
import { areExact, areSafeIntegers, stepTooSmall } from "./number-steps.js";
import { checkReversible, Range } from "./range-base.js";

/** The items `start + k * step` for k below `count`. */
interface Steps {
  readonly start: number;
  readonly step: number;
  /** An endless range has one too: the point where doubles run out of precision, and it throws. */
  readonly count: number;
  readonly endless: boolean;
  /** Whether k runs backwards, since starting from the last item would round differently. */
  readonly backwards: boolean;
}

export class NumberRange extends Range {
  readonly #steps: Steps;

  constructor(start: number, step: number, count: number, endless = false, backwards = false) {
    super();
    // Tests compare ranges by their steps, so what does not decide an item gets one fixed value.
    // Adding 0 turns -0 into 0.
    this.#steps = {
      start: count > 0 ? start + 0 : 0,
      step: count > 1 ? step : 1,
      count: count + 0,
      endless,
      backwards,
    };
    showFixedContents(this, this.#steps);
  }

  get length(): number {
    return this.#steps.endless ? Infinity : this.#steps.count;
  }

  at(index: number): number | undefined {
    checkInteger(index, "index");
    const { step, count, backwards } = this.#steps;
    const position = index < 0 ? index + this.length : index;
    if (position < 0 || position >= this.length) return undefined;
    if (position >= count) throw stepTooSmall(step, this.#item(position));
    return this.#item(backwards ? count - 1 - position : position);
  }

  includes(value: number): boolean {
    if (typeof value !== "number") return false;
    const { start, step, count } = this.#steps;
    // Rounding can put the quotient one item out.
    const nearest = Math.round((value - start) / step);
    return [nearest, nearest - 1, nearest + 1].some(
      (k) => k >= 0 && k < count && this.#item(k) === value,
    );
  }

  reversed(): Range {
    const { start, step, count, endless, backwards } = this.#steps;
    checkReversible(endless);
    if (count <= 1) return new NumberRange(start, step, count);
    return areExact(start, step, count)
      ? new NumberRange(this.#item(count - 1), -step, count)
      : new NumberRange(start, step, count, false, !backwards);
  }

  [Symbol.iterator](): ArrayIteratorOf<number> {
    const { start, step, count, endless, backwards } = this.#steps;
    if (step === 1 && !backwards && !endless && areSafeIntegers(start, 1, count))
      return new CountingIterator(start, start + count);
    // Negating both k and the step gives the same items, and lets k count up either way.
    return backwards
      ? new ProductIterator(start, -step, 1 - count, 1, false)
      : new ProductIterator(start, step, 0, count, endless);
  }

  #item(k: number): number {
    return this.#steps.start + k * this.#steps.step;
  }
}
