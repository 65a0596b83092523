import type { TextProbe } from "../collections/text-search.js";
import { checkBounds } from "./bounds.js";
import { foldedAt, foldUnit } from "./case-folding.js";
import { PUBLIC_SEED } from "./comparer.js";
import { decodeUtf8 } from "./decode-utf8.js";
import { absorb, finish } from "./mix.js";

const SCRATCH_LENGTH = 1024;
/** Well under any engine's limit on the arguments of a call. */
const UNITS_A_CALL = 4096;

// Shared, since a probe is done with before any user code runs.
let scratch: Uint16Array | undefined;

/** A probe for the text that the bytes from `start` to `end` decode to. */
export function probeUtf8(
  source: Uint8Array,
  start: number,
  end: number | undefined,
  folds: boolean,
): TextProbe {
  if (!(source instanceof Uint8Array)) checkForeignBytes(source);
  if (end === undefined) end = source.length;
  checkBounds(start, end, source.length);
  let bits = 0;
  for (let index = start; index < end; index++) bits |= source[index] as number;
  // ASCII bytes are code units already.
  const isAscii = bits < 0x80;
  const units = isAscii ? source : roomFor(end - start);
  const length = isAscii ? end - start : decodeUtf8(source, start, end, units as Uint16Array);
  return new UnitsProbe(units, isAscii ? start : 0, length, folds);
}

/** Under Jest, a Buffer belongs to another realm than `Uint8Array` does. */
function checkForeignBytes(source: unknown): void {
  if (Object.prototype.toString.call(source) !== "[object Uint8Array]")
    throw new TypeError("source must be a Uint8Array");
}

function roomFor(length: number): Uint16Array {
  if (length > SCRATCH_LENGTH) return new Uint16Array(length);
  return (scratch ??= new Uint16Array(SCRATCH_LENGTH));
}

class UnitsProbe implements TextProbe {
  declare private readonly units: Uint8Array | Uint16Array;
  declare private readonly start: number;
  declare readonly length: number;
  declare private readonly folds: boolean;

  constructor(units: Uint8Array | Uint16Array, start: number, length: number, folds: boolean) {
    this.units = units;
    this.start = start;
    this.length = length;
    this.folds = folds;
  }

  unitAt(index: number): number {
    const { units, start } = this;
    const unit = units[start + index] as number;
    if (!this.folds) return unit;
    return foldUnit(unit, index > 0 ? (units[start + index - 1] as number) : 0);
  }

  hash(): number {
    let state = PUBLIC_SEED;
    for (let index = 0; index < this.length; index++) state = absorb(state, this.unitAt(index));
    return finish(state, this.length);
  }

  matches(key: string): boolean {
    const { units, start, length } = this;
    if (typeof key !== "string" || key.length !== length) return false;
    for (let index = 0; index < length; index++) {
      if (units[start + index] === key.charCodeAt(index)) continue;
      if (!this.folds || this.unitAt(index) !== foldedAt(key, index, 0)) return false;
    }
    return true;
  }

  toKey(): string {
    const end = this.start + this.length;
    let key = "";
    for (let from = this.start; from < end; from += UNITS_A_CALL) {
      const units = this.units.subarray(from, Math.min(from + UNITS_A_CALL, end));
      key += String.fromCharCode.apply(undefined, units as unknown as number[]);
    }
    return key;
  }
}
