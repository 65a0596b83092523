import { checkFunction } from "../arguments.js";
import { fraction } from "./fractions.js";
import { readChoices } from "./items.js";
import type { Source } from "./source.js";

export function drawWeightedItem<T>(
  source: Source,
  choices: Iterable<T> | ArrayLike<T>,
  weight: (choice: T, index: number) => number,
): T {
  checkFunction(weight, "weight");
  const list = readChoices(needsCopy(choices) ? [...choices] : choices);
  const weights: number[] = [];
  let largest = 0;
  for (let index = 0, { length } = list; index < length; index++) {
    const given = checkedWeight(weight(list[index] as T, index), index);
    weights.push(given);
    if (given > largest) largest = given;
  }
  if (largest === 0) throw new RangeError("weight must be above 0 for at least one choice");

  // As shares of the largest, weights of any size add up without overflow or underflow.
  let total = 0;
  for (const given of weights) total += given / largest;
  const point = fraction(source) * total;
  // The same sums are made again, so the walk ends, and never on a weight of 0.
  let index = -1;
  for (let sum = 0; sum <= point;) sum += (weights[++index] as number) / largest;
  return list[index] as T;
}

function needsCopy<T>(choices: Iterable<T> | ArrayLike<T>): choices is Iterable<T> {
  const iterable = choices as Partial<Iterable<T>> | null | undefined;
  return !Array.isArray(choices) && typeof iterable?.[Symbol.iterator] === "function";
}

function checkedWeight(weight: unknown, index: number): number {
  if (typeof weight !== "number")
    throw new TypeError(`weight must return a number, but gave ${typeof weight} at index ${index}`);
  if (!(weight >= 0 && weight < Infinity))
    throw new RangeError(
      `weight must be finite and not negative, but is ${weight} at index ${index}`,
    );
  return weight;
}
