let bits: DataView | undefined;

/**
 * The distance from `magnitude` to the next larger number of a binary format: by default a double.
 * `epsilon` is the format's spacing at 1, and `smallest` its least positive value.
 */
export function spacingAt(
  magnitude: number,
  epsilon: number = Number.EPSILON,
  smallest: number = Number.MIN_VALUE,
): number {
  // Keeping the exponent alone is exact on every engine; Math.log2 and ** are not.
  bits ??= new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, magnitude);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return Math.max(bits.getFloat64(0) * epsilon, smallest);
}
