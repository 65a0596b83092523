import { checkIterable } from "../arguments.js";
import { checkArrayLength, checkWritable, isTypedArray, type TypedArray } from "./arrays.js";
import { below } from "./integers.js";
import { editAtomically, type Source } from "./source.js";

type Slots<T> = Record<number, T> & { readonly length: number };

/** `choices`, checked, with a string split into code points. */
export function readChoices<T>(choices: ArrayLike<T>): ArrayLike<T> {
  if (typeof choices === "string") choices = Array.from<T>(choices);
  else if (!Array.isArray(choices) && !isIndexed(choices))
    throw new TypeError("choices must be an array, an array-like object or a string");
  if (choices.length === 0) throw new RangeError("choices must not be empty");
  return choices;
}

/** A length alone is not enough: a Range has one, and would give nothing but `undefined`. */
function isIndexed(value: unknown): boolean {
  if (typeof value !== "object" || value === null || !("length" in value)) return false;
  const length = value.length as number;
  return length === 0 || (Number.isInteger(length) && length - 1 in value);
}

export function drawItem<T>(source: Source, choices: ArrayLike<T>): T {
  const list = readChoices(choices);
  return list[below(source, list.length)] as T;
}

export function drawItems<T>(source: Source, choices: ArrayLike<T>, length: number): T[] {
  const list = readChoices(choices);
  checkArrayLength(length);
  const items = new Array<T>(length);
  fillFrom(source, list, items);
  return items;
}

export function fillItems<T>(
  source: Source,
  choices: ArrayLike<T>,
  destination: T[] | TypedArray<T>,
): void {
  let list = readChoices(choices);
  checkWritable(destination, "destination");
  // Choices that were overwritten on the way would skew the later picks.
  if (mayOverlap(list, destination)) list = Array.from(list);
  editAtomically(source, destination, () => {
    fillFrom(source, list, destination);
  });
}

function mayOverlap(a: unknown, b: unknown): boolean {
  return a === b || (isTypedArray(a) && isTypedArray(b) && a.buffer === b.buffer);
}

function fillFrom<T>(source: Source, choices: ArrayLike<T>, destination: Slots<T>): void {
  for (let index = 0; index < destination.length; index++)
    destination[index] = choices[below(source, choices.length)] as T;
}

export function shuffleInPlace(source: Source, array: unknown[] | TypedArray): void {
  checkWritable(array, "array");
  editAtomically(source, array, () => {
    fisherYates(source, array);
  });
}

export function shuffledCopy<T>(source: Source, items: Iterable<T>): T[] {
  checkIterable(items, "items");
  const copy = [...items];
  fisherYates(source, copy);
  return copy;
}

function fisherYates(source: Source, array: Slots<unknown>): void {
  for (let last = array.length - 1; last > 0; last--) {
    const picked = below(source, last + 1);
    const item = array[picked];
    array[picked] = array[last];
    array[last] = item;
  }
}
