import { checkBoolean } from "./arguments.js";

/** Options of everything that takes two ends. */
export interface BoundsOptions {
  /** Whether the far end is included. By default it is not. */
  readonly inclusive?: boolean | undefined;
}

export function isInclusive(options: unknown): boolean {
  if (options === undefined) return false;
  if (typeof options !== "object" || options === null)
    throw new TypeError("options must be an object");
  const { inclusive = false } = options as BoundsOptions;
  checkBoolean(inclusive, "options.inclusive");
  return inclusive;
}

export function checkFinite(value: unknown, name: string): asserts value is number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number`);
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be finite, but is ${value}`);
}

export function checkBigInt(value: unknown, name: string): asserts value is bigint {
  if (typeof value !== "bigint") throw new TypeError(`${name} must be a bigint`);
}

export function isInt32(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}
