import type { TypedArray } from "./arrays.js";
import { entropy } from "./entropy.js";
import { drawItem, drawItems, shuffledCopy, shuffleInPlace } from "./items.js";

/**
 * A secure random pick from `choices`, which must not be empty.
 *
 * @example
 * const move = randomItem(["rock", "paper", "scissors"]);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- An item of an `any` is `any`, as by index.
export function randomItem<T = any>(choices: ArrayLike<T>): T {
  return drawItem(entropy, choices);
}

/**
 * `length` secure random picks from `choices`, with replacement.
 *
 * @example
 * const tosses = randomItems(["heads", "tails"], 10);
 */
export function randomItems<T>(choices: ArrayLike<T>, length: number): T[] {
  return drawItems(entropy, choices, length);
}

/**
 * Shuffles an array or typed array in place, securely, and returns it.
 *
 * @example
 * const deck = ["A", "K", "Q", "J"];
 * shuffle(deck);
 */
export function shuffle<Items extends unknown[] | TypedArray>(array: Items): Items {
  shuffleInPlace(entropy, array);
  return array;
}

/**
 * A new array of `items` in a secure random order.
 *
 * @example
 * const turns = shuffled(new Set(["north", "east", "south", "west"]));
 */
export function shuffled<T>(items: Iterable<T>): T[] {
  return shuffledCopy(entropy, items);
}
