/** Whether indexing gives what iterating does. A Vue array or a subclass may iterate in its own way. */
export function isPlainArray(items: Iterable<unknown>): items is unknown[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype.values;
}
