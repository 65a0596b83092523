import { isInt32 } from "../../bounds.js";
import { PUBLIC_SEED } from "../comparer.js";
import { hashText } from "../hash-text.js";
import { DATE, hashTagged, hashValue, NESTED } from "../hash-value.js";
import { mix } from "../mix.js";
import { type Ancestors, descend } from "./cycles.js";
import { type Fields, isDate, isRecord } from "./shapes.js";

/** Odd multipliers, by which arrays and records each make a start of their own from the seed. */
const ARRAY_START = 0x5bd1e995;
const RECORD_START = 0x27d4eb2f;

export function hashDeep(
  value: unknown,
  seed: number,
  depth: number,
  ancestors?: Ancestors,
): number {
  if (typeof value !== "object" || value === null) return hashValue(value, seed);
  if (isRecord(value)) return hashFields(value, seed, depth, ancestors);
  if (Array.isArray(value)) return hashItems(value, seed, depth, ancestors);
  return isDate(value)
    ? hashTagged(DATE, hashValue(value.getTime(), seed), seed)
    : hashValue(value, seed);
}

function hashItems(items: unknown[], seed: number, depth: number, ancestors: Ancestors): number {
  let state = Math.imul(seed, ARRAY_START);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    state = mix(state ^ (isInt32(item) ? item : hashPart(item, seed, items, depth, ancestors)));
  }
  return state;
}

function hashFields(fields: Fields, seed: number, depth: number, ancestors: Ancestors): number {
  // A sum, since the order of the properties does not count.
  let state = Math.imul(seed, RECORD_START);
  let place = 4 * depth;
  for (const name in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
    const field = fields[name];
    const bits = isInt32(field) ? field : hashPart(field, seed, fields, depth, ancestors);
    // Tripled, so that a name and a string value neither cancel out nor can trade places.
    state = (state + mix((Math.imul(hashName(name, place++, seed), 3) + bits) | 0)) | 0;
  }
  return state;
}

/** Keys mostly have the same few names in the same places, so the latest hash at each is kept. */
const NAME_PLACES = 16;
const latestNames = /* @__PURE__ */ new Array<string>(NAME_PLACES).fill("");
const latestHashes = /* @__PURE__ */ Int32Array.from(latestNames, hashPublicly);

function hashPublicly(name: string): number {
  return hashText(name, 0, name.length, PUBLIC_SEED);
}

const hashName = (name: string, place: number, seed: number): number => {
  if (seed !== PUBLIC_SEED || place >= NAME_PLACES) return hashText(name, 0, name.length, seed);
  if (latestNames[place] !== name) latestHashes[place] = hashPublicly((latestNames[place] = name));
  return latestHashes[place] as number;
};

/** The hash of an item or field other than an integer, which is mixed in as it is. */
function hashPart(
  part: unknown,
  seed: number,
  whole: object,
  depth: number,
  ancestors: Ancestors,
): number {
  if (typeof part === "string") return hashText(part, 0, part.length, seed);
  if (typeof part === "number") return hashValue(part, seed);
  return hashTagged(
    NESTED,
    hashDeep(part, seed, depth + 1, descend(whole, depth, ancestors)),
    seed,
  );
}
