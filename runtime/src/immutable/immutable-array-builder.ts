import { checkFunction, checkIterable } from "../arguments.js";
import { copyToArray, showContents } from "../collections/contents.js";
import { inspectAsArray, printAs } from "../collections/inspect.js";
import type { ArrayIteratorOf } from "../collections/iterator.js";
import { markClassRaw } from "../collections/vue.js";
import { asImmutableArray, type ImmutableArray } from "./immutable-array.js";

/**
 * Collects items for an immutable array, and can hand them over without a copy.
 *
 * @example
 * const builder = new ImmutableArrayBuilder<number>();
 * builder.push(2, 1);
 * builder.setValues((buffer) => buffer.sort());
 * builder.moveToImmutable(); // [1, 2]
 */
export class ImmutableArrayBuilder<T> implements Iterable<T> {
  static {
    markClassRaw(this);
    printAs(this, inspectAsArray);
  }

  #items: T[];

  constructor(items: Iterable<T> = []) {
    checkIterable(items, "items");
    this.#items = [...items];
    showContents(this, copyToArray);
  }

  get length(): number {
    return this.#items.length;
  }

  /** Appends the items and returns the new length. */
  push(...items: T[]): number {
    return this.#items.push(...items);
  }

  /**
   * Lets `fill` edit the items as a plain array: overwrite, sort, grow or shrink it. It works on a
   * copy, which replaces the items when it returns, so a throw loses nothing. `fill` must not keep
   * the buffer. Passing `state` spares a closure.
   */
  setValues<State = undefined>(fill: (buffer: T[], state: State) => void, state?: State): void {
    checkFunction(fill, "fill");
    const buffer = this.#items.slice();
    fill(buffer, state as State);
    this.#items = buffer;
  }

  /** A copy of the items. The builder keeps them. */
  toImmutable(): ImmutableArray<T> {
    return asImmutableArray(this.#items.slice());
  }

  /** The items, in O(1). The builder is left empty, and can be used again. */
  moveToImmutable(): ImmutableArray<T> {
    const items = this.#items;
    this.#items = [];
    return asImmutableArray(items);
  }

  [Symbol.iterator](): ArrayIteratorOf<T> {
    return this.#items.values();
  }
}
