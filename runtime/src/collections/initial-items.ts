import { checkIterable } from "../arguments.js";

/** What a collection is built from, checked. As for Map and Set, nothing means no items. */
export function initialItems<T>(items: Iterable<T> | null | undefined, name: string): Iterable<T> {
  if (items === undefined || items === null) return [];
  checkIterable(items, name);
  return items;
}
