// A const, unlike a function declaration, is inlined with no check that it was reassigned.

/** Spreads every bit of a 32-bit integer over the whole result. No two inputs share a result. */
export const mix = (bits: number): number => {
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
};

/**
 * Takes a byte or a UTF-16 code unit into a running hash. FNV lacks the rotation, and so keys that
 * collide under one of its seeds collide under many.
 */
export const absorb = (state: number, unit: number): number => {
  return Math.imul(((state << 15) | (state >>> 17)) ^ unit, 0x2c1b3c6d);
};

/** Ends a running hash of `length` units. */
export function finish(state: number, length: number): number {
  return mix(state ^ length);
}
