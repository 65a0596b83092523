import { checkedBytesEnd } from "./bounds.js";
import { foldedAt, foldUnit } from "./case-folding.js";
import { PUBLIC_SEED } from "./comparer.js";
import { decodeUtf8, isAscii } from "./decode-utf8.js";
import { absorb, finish } from "./mix.js";
import type { TextProbe } from "./text-view.js";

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
  end = checkedBytesEnd(source, start, end);
  // ASCII bytes are code units already.
  if (isAscii(source, start, end)) return new UnitsProbe(source, start, end - start, folds);
  const units = roomFor(end - start);
  return new UnitsProbe(units, 0, decodeUtf8(source, start, end, units), folds);
}

function roomFor(length: number): Uint16Array {
  if (length > SCRATCH_LENGTH) return new Uint16Array(length);
  return (scratch ??= new Uint16Array(SCRATCH_LENGTH));
}

class UnitsProbe implements TextProbe {
  declare private readonly units: Uint8Array | Uint16Array;
  declare private readonly start: number;
  declare private readonly length: number;
  declare private readonly folds: boolean;

  constructor(units: Uint8Array | Uint16Array, start: number, length: number, folds: boolean) {
    this.units = units;
    this.start = start;
    this.length = length;
    this.folds = folds;
  }

  private unitAt(index: number): number {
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
