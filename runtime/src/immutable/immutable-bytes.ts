import { checkFunction, checkInteger } from "../arguments.js";

type Mutator = "copyWithin" | "fill" | "reverse" | "set" | "setFromBase64" | "setFromHex" | "sort";

/**
 * A Uint8Array that nobody can write to, typed without its mutators.
 *
 * @example
 * const magic: ImmutableBytes = createImmutableBytes(2, (buffer) => buffer.set([31, 139]));
 * magic[1]; // 139
 */
export interface ImmutableBytes extends Readonly<
  Omit<Uint8Array, Mutator | "subarray" | "valueOf">
> {
  /** Exists only in the type. */
  readonly "~immutable": true;
  /** Shares memory with these bytes, so it is immutable too. `slice` gives a mutable copy. */
  subarray(begin?: number, end?: number): ImmutableBytes;
}

/**
 * Lets `fill` write into `length` new zero bytes, and returns them with no copy. `fill` must not
 * keep the buffer. Passing `state` spares a closure.
 *
 * @example
 * const bytes = createImmutableBytes(3, (buffer, first) => (buffer[0] = first), 7);
 * [...bytes]; // [7, 0, 0]
 */
export function createImmutableBytes<State = undefined>(
  length: number,
  fill: (buffer: Uint8Array, state: State) => void,
  state?: State,
): ImmutableBytes {
  checkInteger(length, "length", 0);
  checkFunction(fill, "fill");
  const buffer = new Uint8Array(length);
  fill(buffer, state as State);
  return buffer as unknown as ImmutableBytes;
}
