const CALL =
  /[."'`]\s*(?:\/\*+[^*]*\*\/\s*)?(get|has|set|add|delete)\b["'`\]\s!)]*(?:\(\s*([A-Za-z_$][\w$]*)?|[</]|(?:as|satisfies)\s)/g;

/** Whether two lookups in the text could make a shape, going by the first word of their keys. */
export function mayHoldDoubleLookup(text: string): boolean {
  const keys = {
    get: new Set(),
    has: new Set(),
    set: new Set(),
    add: new Set(),
    delete: new Set(),
  };
  for (const [, method, word] of text.matchAll(CALL)) keys[method as keyof typeof keys].add(word);
  // A key that starts with no word, such as a literal or a cast, may be the same as any other.
  const share = (a: Set<unknown>, b: Set<unknown>): boolean =>
    a.size > 0 &&
    b.size > 0 &&
    (a.has(undefined) || b.has(undefined) || [...a].some((word) => b.has(word)));
  return (
    share(keys.get, keys.set) ||
    [keys.get, keys.set, keys.add, keys.delete].some((other) => share(keys.has, other))
  );
}
