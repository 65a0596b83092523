import { checkBoolean } from "../arguments.js";

let enforced = false;

/**
 * While on, every immutable array that is made is really frozen, so a stray write throws.
 * It is meant for tests and development: V8 reads frozen arrays several times slower.
 *
 * @example
 * enforceImmutability(true);
 * Object.isFrozen(toImmutableArray([1])); // true
 * enforceImmutability(false);
 */
export function enforceImmutability(on: boolean): void {
  checkBoolean(on, "on");
  enforced = on;
}

export function freezeIfEnforced<T>(array: readonly T[]): readonly T[] {
  return enforced ? Object.freeze(array) : array;
}

/** The brand is gone at run time, so being frozen is what marks `original` as immutable. */
export function sameKindAs<T>(original: readonly T[], copy: T[]): readonly T[] {
  return enforced && Object.isFrozen(original) ? Object.freeze(copy) : copy;
}
