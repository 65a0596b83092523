import { type Comparer, defineComparer, PUBLIC_SEED } from "./comparer.js";
import { hashValue, sameValueZero } from "./default-comparer.js";
import { mix } from "./mix.js";

type Shape = "array" | "record" | "date" | "opaque";
type Fields = Record<string, unknown>;

function shapeOf(value: object): Shape {
  if (Array.isArray(value)) return "array";
  // Reading `constructor` first tells V8 the object's layout, and then it knows the prototype.
  if (value.constructor === Object && Object.getPrototypeOf(value) === Object.prototype)
    return "record";
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return "record";
  // Values from another realm, such as Jest's sandbox, have prototypes of their own.
  if (Object.prototype.toString.call(value) === "[object Date]") return "date";
  const isRootPrototype =
    Object.getPrototypeOf(prototype) === null &&
    Object.hasOwn(prototype as object, "isPrototypeOf");
  return isRootPrototype ? "record" : "opaque";
}

/** Shallow keys pay nothing to look for cycles: a cycle is sure to go deeper than this. */
const UNWATCHED_DEPTH = 32;

/** The objects that a walk is inside of, from the depth at which it began to watch. */
type Ancestors = { readonly value: object; readonly parent: Ancestors } | undefined;

function descend(value: object, depth: number, ancestors: Ancestors): Ancestors {
  if (depth < UNWATCHED_DEPTH) return undefined;
  for (let ancestor = ancestors; ancestor; ancestor = ancestor.parent)
    if (ancestor.value === value)
      throw new TypeError("key must not contain a cycle for the structural comparer");
  return { value, parent: ancestors };
}

function hashDeep(value: unknown, seed: number, depth: number, ancestors?: Ancestors): number {
  if (typeof value !== "object" || value === null) return hashValue(value, seed);
  const shape = shapeOf(value);
  if (shape === "opaque") return hashValue(value, seed);
  if (shape === "date") return mix(hashValue((value as Date).getTime(), seed) + 1);
  const inside = descend(value, depth, ancestors);
  let state = 0;
  if (shape === "array") {
    for (const item of value as unknown[])
      state = mix(state + hashDeep(item, seed, depth + 1, inside) + 2);
    return mix(state ^ seed ^ 0x5bd1e995);
  }
  // A sum, since the order of the properties does not count.
  for (const name in value) {
    if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
    const field = hashDeep((value as Fields)[name], seed, depth + 1, inside);
    state = (state + mix(Math.imul(hashValue(name, seed), 3) + field)) | 0;
  }
  return mix(state ^ seed ^ 0x27d4eb2f);
}

function equalsDeep(a: unknown, b: unknown, depth: number, ancestors?: Ancestors): boolean {
  if (sameValueZero(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const shape = shapeOf(a);
  if (shape === "opaque" || shape !== shapeOf(b)) return false;
  if (shape === "date") return sameValueZero((a as Date).getTime(), (b as Date).getTime());
  const inside = descend(a, depth, ancestors);
  return shape === "array"
    ? equalItems(a as unknown[], b as unknown[], depth + 1, inside)
    : equalFields(a as Fields, b as Fields, depth + 1, inside);
}

function equalItems(a: unknown[], b: unknown[], depth: number, ancestors: Ancestors): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++)
    if (!equalsDeep(a[index], b[index], depth, ancestors)) return false;
  return true;
}

function equalFields(a: Fields, b: Fields, depth: number, ancestors: Ancestors): boolean {
  const otherNames = Object.keys(b);
  let count = 0;
  for (const name in a) {
    if (!Object.prototype.hasOwnProperty.call(a, name)) continue;
    const isShared =
      name === otherNames[count++] || Object.prototype.propertyIsEnumerable.call(b, name);
    if (!isShared || !equalsDeep(a[name], b[name], depth, ancestors)) return false;
  }
  return count === otherNames.length;
}

/**
 * Compares arrays, plain objects and dates by their content, at any depth, and everything else as
 * Map does. An object's content is its `Object.entries`, in any order. A cycle throws a TypeError.
 *
 * @example
 * new HashSet([{ x: 1, y: 2 }], { comparer: structural }).has({ y: 2, x: 1 }); // true
 */
export const structural: Comparer<unknown> = /* @__PURE__ */ defineComparer(
  { hash: (key) => hashDeep(key, PUBLIC_SEED, 0), equals: (a, b) => equalsDeep(a, b, 0) },
  { kind: "other", seededHash: (key, seed) => hashDeep(key, seed, 0) },
);
