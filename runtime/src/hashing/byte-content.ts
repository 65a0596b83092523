import { type Comparer, defineComparer, PUBLIC_SEED } from "./comparer.js";
import { absorb, finish } from "./mix.js";

/** An ArrayBuffer, or a view of one. */
type Bytes = { readonly byteLength: number };

function bytesOf(key: Bytes): Uint8Array {
  if (key instanceof Uint8Array) return key;
  if (ArrayBuffer.isView(key)) return new Uint8Array(key.buffer, key.byteOffset, key.byteLength);
  if (Object.prototype.toString.call(key).endsWith("ArrayBuffer]"))
    return new Uint8Array(key as ArrayBuffer);
  throw new TypeError(
    "key must be a typed array, a DataView or an ArrayBuffer for the byteContent comparer",
  );
}

function seededHash(key: Bytes, seed: number): number {
  const bytes = bytesOf(key);
  let state = seed;
  for (let index = 0; index < bytes.length; index++) state = absorb(state, bytes[index] as number);
  return finish(state, bytes.length);
}

function equals(a: Bytes, b: Bytes): boolean {
  const left = bytesOf(a);
  const right = bytesOf(b);
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

/**
 * Compares typed arrays, Buffers, DataViews and ArrayBuffers by their bytes.
 *
 * @example
 * new HashSet([Uint8Array.of(1, 2)], { comparer: byteContent }).has(Uint8Array.of(1, 2)); // true
 */
export const byteContent: Comparer<Bytes> = /* @__PURE__ */ defineComparer(
  { hash: (key) => seededHash(key, PUBLIC_SEED), equals },
  { kind: "other", name: "byteContent", seededHash },
);
