import { type Probe, MISSING, type Searchable, searchByKey } from "../collections/search.js";
import { markClassRaw } from "../collections/vue.js";
import { traitsOf } from "./comparer.js";
import { checkMake, deleteMatch, type Growable, isGrowable } from "./growable.js";

/**
 * Finds string keys by a part of some larger source. `start` and `end` default to all of it, and
 * throw when they lie outside it.
 *
 * @example
 * const methods: TextLookup<string, string> = sliceLookup(toFrozenSet(["GET", "PUT"]));
 */
export interface TextLookup<Source, V> {
  /** A map's value, or a set's own copy of the key. */
  get(source: Source, start?: number, end?: number): V | undefined;
  has(source: Source, start?: number, end?: number): boolean;
}

/**
 * A TextLookup that can change its HashMap.
 *
 * @example
 * const ids: TextMapLookup<string, number> = sliceLookup(new HashMap<string, number>());
 */
export interface TextMapLookup<Source, V> extends TextLookup<Source, V> {
  /** As `HashMap#getOrAdd`. The key is made only if it is new. */
  getOrAdd<Arg = undefined>(
    source: Source,
    start: number,
    end: number,
    make: (key: string, arg: Arg) => V,
    arg?: Arg,
  ): V;
  /**
   * As `HashMap#tryAdd`. The key is made only if it is new.
   *
   * @example
   * sliceLookup(new HashMap([["a", 1]])).tryAdd("a=2", 0, 1, 2); // false
   */
  tryAdd(source: Source, start: number, end: number, value: V): boolean;
  delete(source: Source, start?: number, end?: number): boolean;
}

/**
 * A TextLookup that can change its HashSet.
 *
 * @example
 * const names: TextSetLookup<string> = sliceLookup(new HashSet<string>());
 */
export interface TextSetLookup<Source> extends TextLookup<Source, string> {
  /** As `HashSet#getOrAdd`. The string is made only if it is new. */
  getOrAdd<Arg = undefined>(
    source: Source,
    start?: number,
    end?: number,
    make?: (item: string, arg: Arg) => string,
    arg?: Arg,
  ): string;
  /**
   * As `HashSet#tryAdd`. The string is made only if it is new.
   *
   * @example
   * sliceLookup(new HashSet(["a"])).tryAdd("a,b", 2, 3); // true
   */
  tryAdd(source: Source, start?: number, end?: number): boolean;
  delete(source: Source, start?: number, end?: number): boolean;
}

/** Stands for a string key, and hashes as the default comparer or `ignoreCase` would hash it. */
export interface TextProbe extends Probe<string> {
  hash(): number;
}

type MakeProbe<Source> = (
  source: Source,
  start: number,
  end: number | undefined,
  folds: boolean,
) => TextProbe;

export function createTextView<Source, V>(
  collection: Searchable<string, V>,
  makeProbe: MakeProbe<Source>,
): TextLookup<Source, V> {
  return isGrowable(collection)
    ? new GrowableTextView(collection, makeProbe)
    : new TextView(collection, makeProbe);
}

class TextView<Source, V> implements TextLookup<Source, V> {
  static {
    markClassRaw(this);
  }

  readonly #collection: Searchable<string, V>;
  readonly #makeProbe: MakeProbe<Source>;
  readonly #folds: boolean;
  /** Probes hash as the supplied comparers of strings do. Any other must be shown a real key. */
  protected readonly needsKeys: boolean;

  constructor(collection: Searchable<string, V>, makeProbe: MakeProbe<Source>) {
    const kind = traitsOf(collection.comparer)?.kind ?? "other";
    this.#collection = collection;
    this.#makeProbe = makeProbe;
    this.#folds = kind === "ignoreCase";
    this.needsKeys = kind === "other";
  }

  get(source: Source, start = 0, end?: number): V | undefined {
    const found = this.search(this.probe(source, start, end));
    return found === MISSING ? undefined : found;
  }

  has(source: Source, start = 0, end?: number): boolean {
    return this.search(this.probe(source, start, end)) !== MISSING;
  }

  protected probe(source: Source, start: number, end: number | undefined): TextProbe {
    return this.#makeProbe(source, start, end, this.#folds);
  }

  protected search(probe: TextProbe): V | typeof MISSING {
    return this.needsKeys
      ? searchByKey(this.#collection, probe.toKey())
      : this.#collection["~search"](probe.hash(), probe);
  }
}

class GrowableTextView<Source, V> extends TextView<Source, V> {
  readonly #collection: Growable<string, V>;

  constructor(collection: Growable<string, V>, makeProbe: MakeProbe<Source>) {
    super(collection, makeProbe);
    this.#collection = collection;
  }

  getOrAdd(source: Source, start = 0, end?: number, make?: unknown, arg?: unknown): V {
    checkMake(this.#collection, make);
    const probe = this.probe(source, start, end);
    const found = this.needsKeys ? MISSING : this.search(probe);
    return found === MISSING ? this.#collection.getOrAdd(probe.toKey(), make, arg) : found;
  }

  tryAdd(source: Source, start = 0, end?: number, value?: unknown): boolean {
    const probe = this.probe(source, start, end);
    const found = this.needsKeys ? MISSING : this.search(probe);
    return found === MISSING && this.#collection.tryAdd(probe.toKey(), value);
  }

  delete(source: Source, start = 0, end?: number): boolean {
    const probe = this.probe(source, start, end);
    return this.needsKeys
      ? this.#collection.delete(probe.toKey())
      : deleteMatch(this.#collection, probe.hash(), probe);
  }
}
