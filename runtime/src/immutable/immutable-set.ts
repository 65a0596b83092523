import { checkFunction, checkIterable } from "../arguments.js";
import type { ComparerOptions } from "../hashing/comparer.js";
import { comparerFrom } from "../hashing/default-comparer.js";
import { haveSameKeys } from "./same-keys.js";
import { TrieSet } from "./trie-set.js";
import { Trie } from "./trie.js";

/**
 * A persistent set: a change gives a new version in O(log n), which shares most of its memory with
 * the old one. A change that changes nothing returns `this`.
 *
 * The order of items follows from their hashes, not from insertion, and is the same from run to
 * run.
 *
 * @example
 * const before = ImmutableSet.from(["a"]);
 * const after = before.add("b");
 * [before.has("b"), after.has("b")]; // [false, true]
 */
export class ImmutableSet<T> extends TrieSet<T> {
  /** A set with no items. */
  static empty<T>(options?: ComparerOptions<T>): ImmutableSet<T> {
    return new ImmutableSet(Trie.empty<T, T>(comparerFrom(options)));
  }

  /** A set of `items`. Among equal items, the first is kept. */
  static from<T>(items: Iterable<T>, options?: ComparerOptions<T>): ImmutableSet<T> {
    checkIterable(items, "items");
    const empty = ImmutableSet.empty<T>(options);
    if (items instanceof ImmutableSet && items.comparer === empty.comparer)
      return items as ImmutableSet<T>;
    return empty.addAll(items);
  }

  /** A version with `item`. If an equal item is there already, that one stays. */
  add(item: T): ImmutableSet<T> {
    const trie = this.trie.fork();
    return trie.add(item) ? new ImmutableSet(trie) : this;
  }

  /** A version without `item`. */
  delete(item: T): ImmutableSet<T> {
    const trie = this.trie.fork();
    return trie.delete(item) ? new ImmutableSet(trie) : this;
  }

  /**
   * A version with all of `items`. Unlike `union`, it gives an ImmutableSet.
   *
   * @example
   * ImmutableSet.from([1]).addAll([1, 2, 3]).size; // 3
   */
  addAll(items: Iterable<T>): ImmutableSet<T> {
    checkIterable(items, "items");
    const builder = this.toBuilder();
    for (const item of items) builder.add(item);
    return builder.toImmutable();
  }

  /**
   * A version without any of `items`.
   *
   * @example
   * ImmutableSet.from([1, 2]).deleteAll([2, 3]).size; // 1
   */
  deleteAll(items: Iterable<T>): ImmutableSet<T> {
    checkIterable(items, "items");
    const builder = this.toBuilder();
    for (const item of items) builder.delete(item);
    return builder.toImmutable();
  }

  /**
   * A version with only the items that pass `test`.
   *
   * @example
   * ImmutableSet.from([1, 2]).filter((n) => n > 1).has(1); // false
   */
  filter<Kept extends T>(test: (item: T) => item is Kept): ImmutableSet<Kept>;
  filter(test: (item: T) => unknown): ImmutableSet<T>;
  filter(test: (item: T) => unknown): ImmutableSet<T> {
    checkFunction(test, "test");
    const builder = this.toBuilder();
    for (const item of this) if (!test(item)) builder.delete(item);
    return builder.toImmutable();
  }

  /**
   * Whether both sets have the same items. Two versions of one set are compared only where they
   * differ. If the comparers differ, both must agree.
   *
   * @example
   * ImmutableSet.from([1, 2]).equals(new Set([2, 1])); // true
   */
  equals(other: ReadonlySet<T>): boolean {
    return other instanceof ImmutableSet && other.comparer === this.comparer
      ? this.trie.equals(other.trie as Trie<T, T>, () => true)
      : haveSameKeys(this, other);
  }

  /** A mutable copy for making many changes, in O(1). */
  toBuilder(): ImmutableSetBuilder<T> {
    return new ImmutableSetBuilder(
      this.trie.forkForBuilder(),
      this,
      (trie) => new ImmutableSet(trie),
    );
  }

  /** Tells helpers such as `tryAdd` that they cannot store anything here. */
  get "~immutable"(): true {
    return true;
  }
}

/**
 * A mutable set that starts as a copy of an ImmutableSet and gives snapshots in O(1). It never
 * disturbs a snapshot or another builder. An iterator sees the items as they were when it began.
 *
 * @example
 * const builder = ImmutableSet.from([1]).toBuilder();
 * builder.add(2).add(3);
 * builder.toImmutable().size; // 3
 */
export class ImmutableSetBuilder<T> extends TrieSet<T> {
  /** The version that has just these items. Dropped at the first change, with what it holds. */
  #snapshot: ImmutableSet<T> | undefined;
  readonly #wrap: (trie: Trie<T, T>) => ImmutableSet<T>;

  constructor(
    trie: Trie<T, T>,
    source: ImmutableSet<T>,
    wrap: (trie: Trie<T, T>) => ImmutableSet<T>,
  ) {
    super(trie);
    this.#snapshot = source;
    this.#wrap = wrap;
  }

  /** Stores `item`, unless an equal one is there. */
  add(item: T): this {
    if (this.trie.add(item)) this.#snapshot = undefined;
    return this;
  }

  /** Removes `item`. True if it was there. */
  delete(item: T): boolean {
    const wasThere = this.trie.delete(item);
    if (wasThere) this.#snapshot = undefined;
    return wasThere;
  }

  clear(): void {
    if (this.trie.clear()) this.#snapshot = undefined;
  }

  /** The items as they are now, in O(1): the same set as last time, if nothing has changed. */
  toImmutable(): ImmutableSet<T> {
    return (this.#snapshot ??= this.#wrap(this.trie.fork()));
  }
}
