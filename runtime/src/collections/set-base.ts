import { checkFunction } from "../arguments.js";
import { comparersAgree, hasMapEquality, type HeldComparer } from "../hashing/comparer.js";
import { defaultComparer, storedKey } from "../hashing/default-comparer.js";
import { inspectAsSet, printAs } from "./inspect.js";
import type { SetIteratorOf } from "./iterator.js";
import { MISSING, type Probe, type Searchable, searchByKey } from "./search.js";
import { type Operand, readOperand, type SetLike } from "./set-like.js";
import { toRawTracked } from "./vue.js";

/**
 * What all sets share. Subclasses keep their state in `#private` fields.
 *
 * The set operations give their results in the order that ES2025 does. A result is a mutable set,
 * since ReadonlySet's type promises one.
 */
export abstract class SetBase<T> implements ReadonlySet<T>, Searchable<T, T> {
  /** Says which items are the same. */
  abstract get comparer(): HeldComparer<T>;
  abstract get size(): number;
  abstract has(item: T): boolean;
  abstract values(): SetIteratorOf<T>;
  abstract entries(): SetIteratorOf<[T, T]>;
  abstract "~search"(hash: number, probe: Probe<T>): T | typeof MISSING;

  /** A new mutable set of `items` that tells items apart as this one does. */
  protected abstract createSet(items?: Iterable<T>): Set<T>;

  /**
   * The stored item that equals `item`, or `undefined`.
   *
   * @example
   * toFrozenSet(["News"], { comparer: ignoreCase }).tryGet("NEWS"); // "News"
   */
  tryGet(item: T): T | undefined {
    const stored = this.#stored(item);
    return stored === MISSING ? undefined : stored;
  }

  /** The same as `values`. */
  keys(): SetIteratorOf<T> {
    return this.values();
  }

  /** Calls `visit` for each item, in order. */
  forEach(visit: (item: T, sameItem: T, set: this) => void, thisArg?: unknown): void {
    checkFunction(visit, "visit");
    for (const item of this.values()) visit.call(thisArg, item, item, this);
  }

  /** A new set of the items that are in either set. */
  union<U>(other: SetLike<U>): Set<T | U> {
    const set = toRawTracked(this);
    const operand = readOperand(other);
    const result: Set<T | U> = set.createSet(set);
    for (const item of operand) result.add(item);
    return result;
  }

  /** A new set of this set's items that are in `other` too. */
  intersection<U>(other: SetLike<U>): Set<T & U> {
    const set = toRawTracked(this);
    const operand = set.#operand(other);
    const result = set.createSet();
    if (set.size <= operand.size) {
      for (const item of set) if (operand.has(item)) result.add(item);
    } else {
      for (const item of operand) {
        const stored = set.#stored(item);
        if (stored !== MISSING) result.add(stored);
      }
    }
    return result as Set<T & U>;
  }

  /** A new set of the items that are not in `other`. */
  difference<U>(other: SetLike<U>): Set<T> {
    const set = toRawTracked(this);
    const operand = set.#operand(other);
    const result = set.createSet(set);
    if (set.size <= operand.size) {
      for (const item of result) if (operand.has(item)) result.delete(item);
    } else {
      for (const item of operand) result.delete(item);
    }
    return result;
  }

  /** A new set of the items that are in just one of the two sets. */
  symmetricDifference<U>(other: SetLike<U>): Set<T | U> {
    const set = toRawTracked(this);
    const operand = readOperand(other as SetLike<unknown> as SetLike<T>);
    const result = set.createSet(set);
    for (const item of operand) {
      if (set.has(item)) result.delete(item);
      else result.add(item);
    }
    return result;
  }

  /** Whether every item is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const set = toRawTracked(this);
    const operand = set.#operand(other);
    if (set.size > operand.size) return false;
    for (const item of set) if (!operand.has(item)) return false;
    return true;
  }

  /** Whether every item of `other` is in this set. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const set = toRawTracked(this);
    const operand = set.#operand(other);
    if (set.size < operand.size) return false;
    for (const item of operand) if (!set.has(item)) return false;
    return true;
  }

  /** Whether no item is in both sets. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const set = toRawTracked(this);
    const operand = set.#operand(other);
    const [smaller, larger] = set.size <= operand.size ? [set, operand] : [operand, set];
    for (const item of smaller) if (larger.has(item)) return false;
    return true;
  }

  [Symbol.iterator](): SetIteratorOf<T> {
    return this.values();
  }

  /** "Set", as for a subclass of Set: test runners then compare items in any order, and diff them. */
  get [Symbol.toStringTag](): string {
    return "Set";
  }

  static {
    printAs(this, inspectAsSet);
  }

  /**
   * ES2025 asks whichever set is larger, so two sets that disagree on equality would give answers
   * that depend on their sizes. Here this set's comparer always decides.
   */
  #operand(other: SetLike<unknown>): Operand<T> {
    const operand = readOperand(other as SetLike<T>);
    const otherComparer = (other as Partial<Searchable<T, T>>).comparer ?? defaultComparer;
    const agree = comparersAgree(this.comparer, otherComparer);
    return agree || operand.size === Infinity ? operand : this.createSet(operand);
  }

  #stored(item: T): T | typeof MISSING {
    if (hasMapEquality(this.comparer)) return this.has(item) ? storedKey(item) : MISSING;
    return searchByKey(this, item);
  }
}
