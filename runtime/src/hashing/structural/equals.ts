import { sameValueZero } from "../default-comparer.js";
import { type Ancestors, descend } from "./cycles.js";
import { type Fields, isDate, isRecord } from "./shapes.js";

export function equalsDeep(a: unknown, b: unknown, depth: number, ancestors?: Ancestors): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null)
    return sameValueZero(a, b);
  if (a === b) return true;
  if (isRecord(a)) return isRecord(b) && equalFields(a, b, depth, ancestors);
  if (Array.isArray(a)) return Array.isArray(b) && equalItems(a, b, depth, ancestors);
  return isDate(a) && isDate(b) && sameValueZero(a.getTime(), b.getTime());
}

/** Small enough to be inlined, so that a leaf costs no call. */
const equalParts = (
  a: unknown,
  b: unknown,
  whole: object,
  depth: number,
  ancestors: Ancestors,
): boolean => a === b || equalsDeep(a, b, depth + 1, descend(whole, depth, ancestors));

function equalItems(a: unknown[], b: unknown[], depth: number, ancestors: Ancestors): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (!equalParts(a[index], b[index], a, depth, ancestors)) return false;
  }
  return true;
}

/** Sets up to three fields of `b` aside, which spares V8 an array of names and a lookup for each. */
function equalFields(a: Fields, b: Fields, depth: number, ancestors: Ancestors): boolean {
  let name1 = "";
  let name2 = "";
  let name3 = "";
  let field1: unknown, field2: unknown, field3: unknown;
  let count = 0;
  for (const name in b) {
    if (!Object.prototype.hasOwnProperty.call(b, name)) continue;
    if (++count === 1) {
      name1 = name;
      field1 = b[name];
    } else if (count === 2) {
      name2 = name;
      field2 = b[name];
    } else if (count === 3) {
      name3 = name;
      field3 = b[name];
    } else return equalManyFields(a, b, depth, ancestors);
  }
  let matched = 0;
  for (const name in a) {
    if (!Object.prototype.hasOwnProperty.call(a, name)) continue;
    let other: unknown;
    if (name === name1 && count >= 1) other = field1;
    else if (name === name2 && count >= 2) other = field2;
    else if (name === name3 && count >= 3) other = field3;
    else return false;
    if (!equalParts(a[name], other, a, depth, ancestors)) return false;
    matched++;
  }
  return matched === count;
}

function equalManyFields(a: Fields, b: Fields, depth: number, ancestors: Ancestors): boolean {
  const otherNames = Object.keys(b);
  let count = 0;
  for (const name in a) {
    if (!Object.prototype.hasOwnProperty.call(a, name)) continue;
    if (name !== otherNames[count++] && !Object.prototype.propertyIsEnumerable.call(b, name))
      return false;
    if (!equalParts(a[name], b[name], a, depth, ancestors)) return false;
  }
  return count === otherNames.length;
}
