// Types as plain text, which TypeScript's annotations and JSDoc's have in common.

/** A type that any array of the right items fits. */
export const ARRAY_TYPE = /(?:\[\]|^(?:Readonly)?Array<.*>)$/s;

const ITEM_TYPE = /^(?:readonly\s+)?(?:\((.*)\)|(.*))\[\]$|^(?:Readonly)?Array<(.*)>$/s;

/** The `T` of a type that is written `T[]` or `Array<T>`. */
export function itemTypeTextOf(type: string | undefined): string | undefined {
  const [, enclosed, bare, argument] = ITEM_TYPE.exec(type ?? "") ?? [];
  const item = enclosed ?? bare ?? argument;
  const outline = item && outlineOf(item);
  // In `A | B[]` and `() => B[]`, only the `B` is in an array.
  const isPart = /[|&?]|=>|\b(?:keyof|readonly)\b/.test(bare ? (outline ?? "") : "");
  return outline === undefined || isPart ? undefined : item;
}

/** The `K` and `V` of `Map<K, V>`, where the pattern captures what is in the brackets. */
export function typeArgumentsIn(type: string, pattern: RegExp): string[] {
  const [, list = ""] = pattern.exec(type) ?? [];
  const comma = outlineOf(list)?.indexOf(",") ?? -1;
  return comma < 0 ? [] : [list.slice(0, comma).trim(), list.slice(comma + 1).trim()];
}

/** The type with blanks for what it has in brackets and quotes. Undefined if it closes a bracket that it did not open. */
export function outlineOf(type: string): string | undefined {
  let [depth, outline] = [0, ""];
  for (const [token] of type.matchAll(/"[^"]*"|'[^']*'|=>|[^"'=<>()[\]{}]+|[^]/g)) {
    if (">)]}".includes(token) && --depth < 0) return undefined;
    outline += depth > 0 || /^["']/.test(token) ? " ".repeat(token.length) : token;
    if ("<([{".includes(token)) depth++;
  }
  return outline;
}
