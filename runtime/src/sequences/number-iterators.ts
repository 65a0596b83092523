// These are shaped so that V8 keeps a whole for-of loop in registers: `next` has one `return` and no
// store behind a branch, and fields are only declared, as one that starts `undefined` is slower.
import { CollectionIterator } from "../collections/iterator.js";
import { stepTooSmall } from "./number-steps.js";

/** Counts up in ones, as most ranges do. */
export class CountingIterator extends CollectionIterator<number> {
  declare private item: number;
  declare private readonly end: number;

  constructor(start: number, end: number) {
    super();
    this.item = start;
    this.end = end;
  }

  next(): IteratorResult<number, undefined> {
    const item = this.item++;
    const done = item >= this.end;
    return { value: done ? undefined : item, done } as IteratorResult<number, undefined>;
  }
}

/** Computes each item afresh as `start + k * step`, so that floats do not drift. */
export class ProductIterator extends CollectionIterator<number> {
  declare private readonly start: number;
  declare private readonly step: number;
  declare private k: number;
  declare private readonly stop: number;
  declare private readonly endless: boolean;

  constructor(start: number, step: number, k: number, stop: number, endless: boolean) {
    super();
    this.start = start;
    this.step = step;
    this.k = k;
    this.stop = stop;
    this.endless = endless;
  }

  next(): IteratorResult<number, undefined> {
    const k = this.k++;
    const done = k >= this.stop;
    if (done && this.endless) throw stepTooSmall(this.step, this.start + k * this.step);
    return { value: done ? undefined : this.start + k * this.step, done } as IteratorResult<
      number,
      undefined
    >;
  }
}
