import { absorb, finish } from "./mix.js";

/** The hash of `text.slice(start, end)`. */
export function hashText(text: string, start: number, end: number, seed: number): number {
  let state = seed;
  for (let index = start; index < end; index++) state = absorb(state, text.charCodeAt(index));
  return finish(state, end - start);
}

/** The key of a comparer that takes only strings, checked. */
export function stringKey(key: unknown, comparerName: string): string {
  if (typeof key === "string") return key;
  throw new TypeError(`key must be a string for the ${comparerName} comparer`);
}
