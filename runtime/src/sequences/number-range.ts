import { checkInteger } from "../arguments.js";
import { stepTooSmall } from "./number-steps.js";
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
    this.#start = start;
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
    return new NumberIterator(this.#start, this.#step, this.#count, this.#endless, this.#backwards);
  }

  #item(k: number): number {
    return this.#start + k * this.#step;
  }
}

class NumberIterator implements IterableIterator<number> {
  declare private readonly start: number;
  declare private readonly step: number;
  declare private readonly endless: boolean;
  declare private readonly direction: number;
  declare private readonly stop: number;
  declare private k: number;

  constructor(start: number, step: number, count: number, endless: boolean, backwards: boolean) {
    this.start = start;
    this.step = step;
    this.endless = endless;
    this.direction = backwards ? -1 : 1;
    this.stop = backwards ? -1 : count;
    this.k = backwards ? count - 1 : 0;
  }

  // With a single `return`, V8 never allocates the result.
  next(): IteratorResult<number> {
    const done = this.k === this.stop;
    let value: number | undefined = this.start + this.k * this.step;
    if (!done) this.k += this.direction;
    else if (this.endless) throw stepTooSmall(this.step, value);
    else value = undefined;
    return { value, done } as IteratorResult<number>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
