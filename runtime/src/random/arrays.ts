import { checkInteger } from "../arguments.js";

/** Any typed array, in a form that every version of TypeScript takes. */
export type TypedArray<T = number | bigint> = ArrayBufferView & {
  readonly length: number;
  readonly BYTES_PER_ELEMENT: number;
  readonly [Symbol.toStringTag]: string;
  [index: number]: T;
};

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && "BYTES_PER_ELEMENT" in value;
}

export function checkWritable(value: unknown, name: string): void {
  if (Array.isArray(value)) {
    if (Object.isFrozen(value)) throw new TypeError(`${name} must not be frozen`);
  } else if (!isTypedArray(value)) throw new TypeError(`${name} must be an array or a typed array`);
}

export function checkArrayLength(length: number): void {
  checkInteger(length, "length", 0, 0xffffffff);
}
