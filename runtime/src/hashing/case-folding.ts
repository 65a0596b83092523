// Unicode's simple case folding, taken from the engine's own case mappings. It never changes a
// string's length, nor the first half of a surrogate pair, so it can work one code unit at a time.
import { absorb, finish } from "./mix.js";

/** The folded code unit at `index`, in a slice of `text` that begins at `start`. */
export function foldedAt(text: string, index: number, start: number): number {
  const unit = text.charCodeAt(index);
  if (unit < 0x80) return foldAscii(unit);
  return foldWide(unit, index > start ? text.charCodeAt(index - 1) : 0);
}

/** Folds a code unit. The one before it matters only within a surrogate pair. */
export function foldUnit(unit: number, previous: number): number {
  return unit < 0x80 ? foldAscii(unit) : foldWide(unit, previous);
}

/** Lower-cases A to Z without a branch, which mixed-case text would mispredict. */
function foldAscii(unit: number): number {
  return unit | ((((0x40 - unit) & (unit - 0x5b)) >> 31) & 0x20);
}

/** The hash of `text.slice(start, end)`, folded. */
export function hashFolded(text: string, start: number, end: number, seed: number): number {
  let state = seed;
  for (let index = start; index < end; index++) state = absorb(state, foldedAt(text, index, start));
  return finish(state, end - start);
}

/** Whether `text.slice(start, end)` and `key` differ in case at most. */
export function equalsFolded(text: string, start: number, end: number, key: string): boolean {
  if (end - start !== key.length) return false;
  for (let index = 0; index < key.length; index++) {
    if (text.charCodeAt(start + index) === key.charCodeAt(index)) continue;
    if (foldedAt(text, start + index, start) !== foldedAt(key, index, 0)) return false;
  }
  return true;
}

let foldTable: Uint16Array | undefined;

function foldWide(unit: number, previous: number): number {
  if ((unit & 0xfc00) === 0xdc00 && (previous & 0xfc00) === 0xd800)
    return foldCharacter(String.fromCharCode(previous, unit)).charCodeAt(1);
  foldTable ??= new Uint16Array(0x10000);
  return (foldTable[unit] ||= foldCharacter(String.fromCharCode(unit)).charCodeAt(0));
}

function foldCharacter(character: string): string {
  switch (character) {
    // The dotless i upper-cases to I, but only Turkish folds the two together.
    case "\u0131":
      return character;
    // These three fold to a twin that no case mapping leads to.
    case "\u1fd3":
      return "\u0390";
    case "\u1fe3":
      return "\u03b0";
    case "\ufb05":
      return "\ufb06";
  }
  const unlessLonger = (mapped: string, original: string): string =>
    mapped.length === original.length ? mapped : original;
  const upper = unlessLonger(character.toUpperCase(), character);
  return unlessLonger(upper.toLowerCase(), upper);
}
