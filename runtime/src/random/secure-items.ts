import type { Untyped } from "../untyped.js";
import type { TypedArray } from "./arrays.js";
import { entropy } from "./entropy.js";
import { drawItem, drawItems, shuffledCopy, shuffleInPlace } from "./items.js";
import { drawSample } from "./sample.js";
import { drawWeightedItem } from "./weighted.js";

/**
 * A secure random pick from `choices`, which must not be empty.
 *
 * @example
 * const move = randomItem(["rock", "paper", "scissors"]);
 */
export function randomItem<T = Untyped>(choices: ArrayLike<T>): T {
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
 * A secure random pick from `choices`, each with a chance in proportion to `weight(choice, index)`.
 * Weights must be finite and not negative, and one must be above 0.
 *
 * @example
 * const servers = [{ name: "large", cores: 8 }, { name: "small", cores: 2 }];
 * const server = randomWeightedItem(servers, ({ cores }) => cores);
 */
export function randomWeightedItem<T = Untyped>(
  choices: Iterable<T> | ArrayLike<T>,
  weight: (choice: T, index: number) => number,
): T {
  return drawWeightedItem(entropy, choices, weight);
}

/**
 * `count` secure random picks from `items`, without replacement, in a random order. For an array or
 * a Range, the time follows `count` alone. It throws if there are fewer items than that.
 *
 * @example
 * const lottery = sample(range(1, 50), 6);
 */
export function sample<T = Untyped>(items: Iterable<T>, count: number): T[] {
  return drawSample(entropy, items, count);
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
