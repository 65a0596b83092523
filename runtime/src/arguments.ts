/** Throws a TypeError that names the argument, unless it is a function. */
export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== "function") throw new TypeError(`${name} must be a function`);
}

/** Throws a TypeError that names the argument, unless it is a boolean. */
export function checkBoolean(value: unknown, name: string): void {
  if (typeof value !== "boolean") throw new TypeError(`${name} must be a boolean`);
}

/** Throws a TypeError that names the argument, unless it is an array. */
export function checkArray(value: unknown, name: string): void {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array`);
}

/** Throws a TypeError that names the argument, unless `for…of` takes it. */
export function checkIterable(value: unknown, name: string): void {
  const iterable = value as Partial<Iterable<unknown>> | null | undefined;
  if (typeof iterable?.[Symbol.iterator] !== "function")
    throw new TypeError(`${name} must be iterable`);
}

/** Throws an error that names the argument, unless it is an integer from `min` to `max` inclusive. */
export function checkInteger(
  value: unknown,
  name: string,
  min: number = Number.MIN_SAFE_INTEGER,
  max: number = Number.MAX_SAFE_INTEGER,
): void {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number`);
  if (!(Number.isInteger(value) && value >= min && value <= max))
    throw new RangeError(`${name} must be an integer from ${min} to ${max}, but is ${value}`);
}
