import { checkArrayLength, type TypedArray } from "./arrays.js";
import type { Source } from "./source.js";

/** Cuts words into 8, 16 or 32-bit elements, low bits first, whatever the machine's byte order. */
export function fillPacked(source: Source, target: TypedArray): void {
  const { length } = target;
  const bits = target.BYTES_PER_ELEMENT * 8;
  const mask = -1 >>> (32 - bits);
  for (let index = 0; index < length;) {
    const word = source.nextWord();
    for (let shift = 0; shift < 32 && index < length; shift += bits)
      target[index++] = (word >>> shift) & mask;
  }
}

/** `Uint8Array<ArrayBuffer>`, which Web APIs ask for, spelled so that TypeScript 5.4 takes it too. */
export type Bytes = ReturnType<typeof Uint8Array.of>;

export function drawBytes(source: Source, length: number): Bytes {
  checkArrayLength(length);
  const bytes = new Uint8Array(length);
  fillPacked(source, bytes);
  return bytes;
}
