// Vue wraps what is put in a `ref` or in `reactive` in a Proxy, through which no private field can be
// read. It takes anything tagged "Map" or "Set" for the built-in, whose methods it replaces with its own.

interface MaybeProxy {
  readonly __v_raw?: object;
}

/** Has Vue leave the instances of a class as they are, as `markRaw` does for one object. */
export function markClassRaw(type: { prototype: object }): void {
  Object.defineProperty(type.prototype, "__v_skip", { value: true });
}

export function isVueProxy(value: object): boolean {
  return (value as MaybeProxy).__v_raw !== undefined;
}

/** The value inside Vue's proxies, if there are any. */
export function toRaw<T>(value: T): T {
  const raw = (value as MaybeProxy | null | undefined)?.__v_raw;
  return raw === undefined ? value : toRaw(raw as T);
}

/** `toRaw`, for reading a collection: the running effect comes to depend on all of it. */
export function toRawTracked<T extends { readonly size: number }>(collection: T): T {
  if (!isVueProxy(collection)) return collection;
  Reflect.get(collection, "size");
  return toRaw(collection);
}
