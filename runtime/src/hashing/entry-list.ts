/** Stands where a removed key was, until the list is compacted. */
const HOLE = /* @__PURE__ */ Symbol("hole");
const MIN_HOLES_TO_COMPACT = 8;

/** A stretch of time in which no entry moves. Iterators follow the chain to find their place again. */
export interface Era {
  /** Set when the era ends: the index that each position moved to. Empty if the list was cleared. */
  newIndexes: readonly number[] | undefined;
  next: Era | undefined;
}

/** The entries of a hash table in insertion order, each key followed by its value. */
export class EntryList<K, V> {
  size = 0;
  #cells: unknown[] = [];
  /** No entry comes before this, which keeps taking the oldest entry O(1), as a cache does. */
  #first = 0;
  #era: Era | undefined;

  get era(): Era {
    return (this.#era ??= { newIndexes: undefined, next: undefined });
  }

  keyAt(index: number): K {
    return this.#cells[2 * index] as K;
  }

  valueAt(index: number): V {
    return this.#cells[2 * index + 1] as V;
  }

  setValueAt(index: number, value: V): void {
    this.#cells[2 * index + 1] = value;
  }

  /** The index of the first entry at or after `from`, or -1. */
  nextIndex(from: number): number {
    const cells = this.#cells;
    for (let index = Math.max(from, this.#first); 2 * index < cells.length; index++) {
      // Testing the type first spares V8 a generic comparison.
      const key = cells[2 * index];
      if (typeof key !== "symbol" || key !== HOLE) return index;
    }
    return -1;
  }

  /** Gives the new entry's index. */
  push(key: K, value: V): number {
    this.size++;
    return (this.#cells.push(key, value) >> 1) - 1;
  }

  removeAt(index: number): void {
    const cells = this.#cells;
    cells[2 * index] = HOLE;
    cells[2 * index + 1] = undefined;
    this.size--;
    if (index !== this.#first) return;
    const next = this.nextIndex(index);
    this.#first = next < 0 ? cells.length >> 1 : next;
  }

  isMostlyHoles(): boolean {
    const holes = (this.#cells.length >> 1) - this.size;
    return holes > this.size && holes >= MIN_HOLES_TO_COMPACT;
  }

  /** Closes the holes. Gives the index that each position moved to, the end's included. */
  compact(): readonly number[] {
    const cells = this.#cells;
    const kept: unknown[] = [];
    const newIndexes = [0];
    for (let cell = 0; cell < cells.length; cell += 2) {
      if (cells[cell] !== HOLE) kept.push(cells[cell], cells[cell + 1]);
      newIndexes.push(kept.length >> 1);
    }
    this.#replace(kept, newIndexes);
    return newIndexes;
  }

  /** Makes this list, which is new, a copy of `other` with the same indexes. */
  copyFrom(other: EntryList<K, V>): void {
    this.size = other.size;
    this.#cells = other.#cells.slice();
    this.#first = other.#first;
  }

  clear(): void {
    this.size = 0;
    this.#replace([], []);
  }

  #replace(cells: unknown[], newIndexes: readonly number[]): void {
    this.#cells = cells;
    this.#first = 0;
    const ended = this.#era;
    if (!ended) return;
    this.#era = undefined;
    ended.newIndexes = newIndexes;
    ended.next = this.era;
  }
}
