import type { BoundsOptions } from "../bounds.js";
import { showContents, showJestOnlyContents } from "../collections/contents.js";
import { printAs } from "../collections/inspect.js";
import { markClassRaw } from "../collections/vue.js";
import type { TypedArray } from "./arrays.js";
import { drawBigInt } from "./bigints.js";
import { entropy } from "./entropy.js";
import { fillTypedArray } from "./fill.js";
import { DOUBLE, drawBoolean, drawFloat } from "./fractions.js";
import { drawDate, drawInt } from "./integers.js";
import { drawItem, drawItems, fillItems, shuffledCopy, shuffleInPlace } from "./items.js";
import { type BigIntType, drawOfType, type FloatType, type IntegerType } from "./number-types.js";
import { type Bytes, drawBytes } from "./packed.js";
import { drawSample } from "./sample.js";
import type { Source } from "./source.js";
import { drawHex, drawString, type HexOptions } from "./strings.js";
import { userSource } from "./user-source.js";
import { drawUuid, type Uuid } from "./uuid.js";
import { drawWeightedItem } from "./weighted.js";
import { fromDraws, fromSeed, type RandomState, restore, unseeded, Xoshiro } from "./xoshiro.js";

/** Carries a ready source through the constructor, whose public argument is a seed. */
class Adopted {
  readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }
}

function randomOn(source: Source): Random {
  return new Random(new Adopted(source) as never);
}

/**
 * A seeded generator (xoshiro128**). A seed gives the same values on every engine and in every
 * release. They are predictable: for secrets, use `secureRandom` or the free functions.
 *
 * @example
 * new Random("level 1").int(100) === new Random("level 1").int(100); // true
 */
export class Random {
  static {
    markClassRaw(this);
    showJestOnlyContents(this);
    printAs<Random>(this, (random) => {
      const source = random.#source;
      if (source instanceof Xoshiro)
        return `Random { words: [ ${source.save().words.join(", ")} ] }`;
      return source === entropy ? "Random { secure }" : "Random { fromSource }";
    });
  }

  readonly #source: Source;

  /** A seed counts by its text: 42, 42n and "42" are one seed. Without one, the start is random. */
  constructor(seed?: number | bigint | string);
  constructor(seed?: unknown) {
    if (seed instanceof Adopted) this.#source = seed.source;
    else this.#source = seed === undefined ? unseeded() : fromSeed(seed);
    showContents<Random>(this, Random.#contents);
  }

  /** A generator that goes on from a saved `state`. */
  static fromState(state: RandomState): Random {
    return randomOn(restore(state));
  }

  /** Every method on a generator of your own, which returns integers from 0 to 2^32 - 1. */
  static fromSource(nextUint32: () => number): Random {
    return randomOn(userSource(nextUint32));
  }

  /** The current position, for `Random.fromState`. Only a seeded generator has one. */
  get state(): RandomState {
    if (this.#source instanceof Xoshiro) return this.#source.save();
    throw new TypeError("only a seeded Random has a state");
  }

  /**
   * A generator that gives the same values from here on. Only a seeded generator has one.
   *
   * @example
   * const random = new Random(1);
   * random.clone().int(100) === random.int(100); // true
   */
  clone(): Random {
    if (this.#source instanceof Xoshiro) return Random.fromState(this.#source.save());
    throw new TypeError("only a seeded Random can be cloned");
  }

  /** An independent generator, seeded from this one's next values. A secure one's fork is secure. */
  fork(): Random {
    return randomOn(this.#source === entropy ? entropy : fromDraws(this.#source));
  }

  /**
   * A value of a machine type, in [0, max) or [min, max). With no bounds, an integer type covers its
   * whole range, and a float type [0, 1).
   */
  next(type: IntegerType | FloatType, max?: number): number;
  next(type: IntegerType | FloatType, min: number, max: number, options?: BoundsOptions): number;
  next(type: BigIntType, max?: bigint): bigint;
  next(type: BigIntType, min: bigint, max: bigint, options?: BoundsOptions): bigint;
  next(type: IntegerType | FloatType | BigIntType): number | bigint;
  next(type: string, min?: unknown, max?: unknown, options?: unknown): number | bigint {
    return drawOfType(this.#source, type, min, max, options);
  }

  /** An integer in [0, max) or [min, max), for any safe integers. */
  int(max: number): number;
  int(min: number, max: number, options?: BoundsOptions): number;
  int(min: number, max?: number, options?: BoundsOptions): number {
    return drawInt(this.#source, min, max, options);
  }

  /** A bigint in [0, max) or [min, max), of any width. */
  bigint(max: bigint): bigint;
  bigint(min: bigint, max: bigint, options?: BoundsOptions): bigint;
  bigint(min: bigint, max?: bigint, options?: BoundsOptions): bigint {
    return drawBigInt(this.#source, min, max, options);
  }

  /** A number in [0, 1), [0, max) or [min, max). An excluded end never comes up. */
  float(max?: number): number;
  float(min: number, max: number, options?: BoundsOptions): number;
  float(min?: number, max?: number, options?: BoundsOptions): number {
    return drawFloat(this.#source, DOUBLE, min, max, options);
  }

  /** True with the given probability, by default one half. */
  boolean(probability?: number): boolean {
    return drawBoolean(this.#source, probability);
  }

  /** A Date in [min, max), to the millisecond. */
  date(min: Date, max: Date, options?: BoundsOptions): Date {
    return drawDate(this.#source, min, max, options);
  }

  /** `length` bytes, in a buffer of their own. */
  bytes(length: number): Bytes {
    return drawBytes(this.#source, length);
  }

  /** Fills a typed array and returns it: integers over their whole range, floats in [0, 1). */
  fill<Typed extends TypedArray>(typedArray: Typed): Typed {
    fillTypedArray(this.#source, typedArray);
    return typedArray;
  }

  /** One of `choices`, which must not be empty. */
  item<T>(choices: ArrayLike<T>): T {
    return drawItem(this.#source, choices);
  }

  /** `length` picks from `choices`, with replacement. */
  items<T>(choices: ArrayLike<T>, length: number): T[] {
    return drawItems(this.#source, choices, length);
  }

  /**
   * `count` of `items`, without replacement, in a random order.
   *
   * @example
   * const lottery = new Random("draw 1").sample(range(1, 50), 6);
   */
  sample<T>(items: Iterable<T>, count: number): T[] {
    return drawSample(this.#source, items, count);
  }

  /**
   * One of `choices`, each with a chance in proportion to `weight(choice, index)`.
   *
   * @example
   * new Random(1).weightedItem(["never", "always"], (_, index) => index); // "always"
   */
  weightedItem<T>(
    choices: Iterable<T> | ArrayLike<T>,
    weight: (choice: T, index: number) => number,
  ): T {
    return drawWeightedItem(this.#source, choices, weight);
  }

  /** Fills `destination` with picks from `choices`, with replacement, and returns it. */
  fillItems<Destination extends unknown[] | TypedArray>(
    choices: ArrayLike<Destination[number]>,
    destination: Destination,
  ): Destination {
    fillItems<unknown>(this.#source, choices, destination);
    return destination;
  }

  /** `length` characters of `alphabet`, which is read by code point. */
  string(alphabet: string, length: number): string {
    return drawString(this.#source, alphabet, length);
  }

  /** `length` hexadecimal digits. */
  hex(length: number, options?: HexOptions): string {
    return drawHex(this.#source, length, options);
  }

  /**
   * A version 4 UUID, in lower case.
   *
   * @example
   * new Random(1).uuid() === new Random(1).uuid(); // true
   */
  uuid(): Uuid {
    return drawUuid(this.#source);
  }

  /** Shuffles an array or typed array in place, and returns it. */
  shuffle<Items extends unknown[] | TypedArray>(array: Items): Items {
    shuffleInPlace(this.#source, array);
    return array;
  }

  /** A new array of `items` in a random order. */
  shuffled<T>(items: Iterable<T>): T[] {
    return shuffledCopy(this.#source, items);
  }

  /** What a test compares: whatever decides the coming values, but never the secure pool. */
  static #contents(this: Random): unknown {
    const source = this.#source;
    if (source instanceof Xoshiro) return source.save();
    return source.nextUint32 ?? "secure";
  }
}

/**
 * The methods of `Random`, drawing on `crypto.getRandomValues`.
 *
 * @example
 * const id = secureRandom.next("u128");
 */
export const secureRandom: Random = /* @__PURE__ */ randomOn(entropy);
