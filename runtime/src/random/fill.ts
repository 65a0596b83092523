import { isTypedArray, type TypedArray } from "./arrays.js";
import { drawOfType } from "./number-types.js";
import { editAtomically, type Source } from "./source.js";
import { fillPacked } from "./packed.js";

/** The typed arrays whose elements are not plain runs of up to 32 bits. */
const ELEMENT_TYPES: Partial<Record<string, string>> = {
  BigInt64Array: "u64",
  BigUint64Array: "u64",
  Float16Array: "f16",
  Float32Array: "f32",
  Float64Array: "f64",
};

export function fillTypedArray(source: Source, typedArray: TypedArray): void {
  if (!isTypedArray(typedArray)) throw new TypeError("typedArray must be a typed array");
  const type = ELEMENT_TYPES[typedArray[Symbol.toStringTag]];
  editAtomically(source, typedArray, () => {
    if (type === undefined) fillPacked(source, typedArray);
    else for (let i = 0; i < typedArray.length; i++) typedArray[i] = drawOfType(source, type);
  });
}
