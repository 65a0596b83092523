import { checkInteger } from "../arguments.js";
import { copyToArray, showContents } from "../collections/contents.js";
import { inspectAsArray, printAs } from "../collections/inspect.js";
import type { ArrayIteratorOf } from "../collections/iterator.js";
import { markClassRaw } from "../collections/vue.js";

/** What every kind of typed array has, whichever libs the user compiles with. */
interface TypedArray<T> extends ArrayBufferView {
  [index: number]: T;
  readonly length: number;
  set(items: ArrayLike<T>): void;
  subarray(begin: number, end: number): TypedArray<T>;
}

const MIN_CAPACITY = 8;
const MAX_ARRAY_LENGTH = 0xffffffff;

/**
 * A growable list on top of an array or typed array that you already have. The first `count` slots
 * are its items and the rest is room to grow.
 *
 * A plain array grows in place. A typed array cannot, so once it is full the list moves to one of
 * twice the size, and no longer writes to the original or to earlier views.
 *
 * @example
 * const samples = BufferList.wrap(new Float64Array(1024), 0);
 * samples.push(0.5);
 * [...samples.view()]; // [0.5]
 */
export class BufferList<T, View extends ArrayLike<T> = ArrayLike<T>> implements Iterable<T> {
  static {
    markClassRaw(this);
    printAs(this, inspectAsArray);
  }

  #buffer: T[] | TypedArray<T>;
  #count: number;

  private constructor(buffer: T[] | TypedArray<T>, count: number | undefined) {
    if (!Array.isArray(buffer) && !(ArrayBuffer.isView(buffer) && "subarray" in buffer))
      throw new TypeError("buffer must be an array or a typed array");
    if (Array.isArray(buffer) && !Object.isExtensible(buffer))
      throw new TypeError("buffer must not be frozen or sealed");
    if (count !== undefined) checkInteger(count, "count", 0, buffer.length);
    this.#buffer = buffer;
    this.#count = count ?? buffer.length;
    showContents(this, copyToArray);
  }

  /** Adopts `buffer` with no copy. Its first `count` slots, by default all, are the items. */
  static wrap<T>(buffer: T[], count?: number): BufferList<T, T[]>;
  static wrap<Typed extends TypedArray<number> | TypedArray<bigint>>(
    buffer: Typed,
    count?: number,
  ): BufferList<Typed[number], Typed>;
  static wrap<T>(buffer: T[] | TypedArray<T>, count?: number): BufferList<T> {
    return new BufferList(buffer, count);
  }

  /** How many items there are. */
  get count(): number {
    return this.#count;
  }

  /** How many items fit before the buffer must grow. */
  get capacity(): number {
    return this.#buffer.length;
  }

  /** Appends `item` and returns the new count. A typed array converts it, as on any write. */
  push(item: T): number {
    const count = this.#count;
    if (count >= this.#buffer.length && !Array.isArray(this.#buffer)) this.#grow(count + 1);
    this.#buffer[count] = item;
    return (this.#count = count + 1);
  }

  /** Removes and returns the last item, or `undefined` if there is none. */
  pop(): T | undefined {
    if (this.#count === 0) return undefined;
    const item = this.#buffer[this.#count - 1];
    this.#shrink(this.#count - 1);
    return item;
  }

  /** The item at `index`, counted from the end if negative; `undefined` outside the list. */
  at(index: number): T | undefined {
    if (!Number.isInteger(index)) checkInteger(index, "index");
    const position = index < 0 ? index + this.#count : index;
    return position >= 0 && position < this.#count ? this.#buffer[position] : undefined;
  }

  /** Replaces the item at `index`, which must be from 0 up to `count`, exclusive. */
  set(index: number, item: T): void {
    checkInteger(index, "index");
    if (index < 0 || index >= this.#count)
      throw new RangeError(`index ${index} is outside a list of ${this.#count} items`);
    this.#buffer[index] = item;
  }

  /**
   * Drops items from the end, or takes in further slots with whatever the buffer holds there,
   * such as bytes that were just read into it.
   */
  setCount(count: number): void {
    checkInteger(count, "count", 0, this.#maxCapacity());
    if (count > this.#buffer.length) this.#grow(count);
    if (count < this.#count) this.#shrink(count);
    else this.#count = count;
  }

  /** Grows the buffer if fewer than `capacity` items fit, and returns how many fit now. */
  ensureCapacity(capacity: number): number {
    checkInteger(capacity, "capacity", 0, this.#maxCapacity());
    if (capacity > this.#buffer.length) this.#grow(capacity);
    return this.#buffer.length;
  }

  /** The items: a subarray that shares memory with a typed array, or a slice of a plain array. */
  view(): View {
    const buffer = this.#buffer;
    const items: ArrayLike<T> = Array.isArray(buffer)
      ? buffer.slice(0, this.#count)
      : buffer.subarray(0, this.#count);
    return items as View;
  }

  *[Symbol.iterator](): ArrayIteratorOf<T> {
    for (let index = 0; index < this.#count; index++) yield this.#buffer[index] as T;
  }

  #maxCapacity(): number {
    return Array.isArray(this.#buffer) ? MAX_ARRAY_LENGTH : Number.MAX_SAFE_INTEGER;
  }

  #grow(needed: number): void {
    const buffer = this.#buffer;
    if (Array.isArray(buffer)) {
      // The engine keeps its own spare room behind a plain array.
      buffer.length = needed;
      return;
    }
    this.#buffer = allocateLike(buffer, Math.max(needed, buffer.length * 2, MIN_CAPACITY));
    this.#buffer.set(buffer);
  }

  /** Lets go of what the dropped slots refer to. Numbers stay, which keeps their array unboxed. */
  #shrink(count: number): void {
    const slots: unknown = this.#buffer;
    if (Array.isArray(slots)) {
      for (let index = count; index < this.#count; index++) {
        if (typeof slots[index] !== "number") slots[index] = undefined;
      }
    }
    this.#count = count;
  }
}

function allocateLike<T>(model: TypedArray<T>, length: number): TypedArray<T> {
  const kind = model.constructor as (new (length: number) => TypedArray<T>) & {
    alloc?: (length: number) => TypedArray<T>;
  };
  // Node's Buffer warns when it is called with `new`.
  return kind.alloc ? kind.alloc(length) : new kind(length);
}
