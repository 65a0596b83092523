// What the rules remember about a file, for as long as its tree lives.

const forgetters: (() => void)[] = [];

/** Gives a WeakMap, which is another one after each `forgetAll`. */
export function weakTable<Key extends object, Value>(): () => WeakMap<Key, Value> {
  let table: WeakMap<Key, Value> | undefined;
  forgetters.push(() => (table = undefined));
  return () => (table ??= new WeakMap());
}

/**
 * For a caller that is done with every file so far. V8's quick collections spare the values of a
 * long-lived WeakMap, so without this each tree is copied twice before it is freed.
 */
export function forgetAll(): void {
  for (const forget of forgetters) forget();
}

/** Computes once for each file, variable or node. */
export function memoized<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const cache = weakTable<Key, Value>();
  return (key) => {
    let value = cache().get(key);
    if (value === undefined && !cache().has(key)) cache().set(key, (value = compute(key)));
    return value as Value;
  };
}
