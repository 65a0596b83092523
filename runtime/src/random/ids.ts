// The two usual shapes of a 128-bit id, unrolled: passing characters straight to `fromCharCode` is
// twice as fast as collecting them. Both give exactly what the general loop in strings.ts would.
import type { Source } from "./source.js";

/** `String.fromCharCode`, for table reads that the compiler cannot tell are in range. */
export type FromCodes = (...codes: (number | undefined)[]) => string;

/** 32 characters of a 16-symbol alphabet: a UUID's worth of hexadecimal. */
export function draw32Of16(source: Source, t: Int32Array): string {
  const a = source.nextWord();
  const b = source.nextWord();
  const c = source.nextWord();
  const d = source.nextWord();
  // prettier-ignore
  return (String.fromCharCode as FromCodes)(
    t[a & 15], t[a >> 4 & 15], t[a >> 8 & 15], t[a >> 12 & 15],
    t[a >> 16 & 15], t[a >> 20 & 15], t[a >> 24 & 15], t[a >>> 28],
    t[b & 15], t[b >> 4 & 15], t[b >> 8 & 15], t[b >> 12 & 15],
    t[b >> 16 & 15], t[b >> 20 & 15], t[b >> 24 & 15], t[b >>> 28],
    t[c & 15], t[c >> 4 & 15], t[c >> 8 & 15], t[c >> 12 & 15],
    t[c >> 16 & 15], t[c >> 20 & 15], t[c >> 24 & 15], t[c >>> 28],
    t[d & 15], t[d >> 4 & 15], t[d >> 8 & 15], t[d >> 12 & 15],
    t[d >> 16 & 15], t[d >> 20 & 15], t[d >> 24 & 15], t[d >>> 28],
  );
}

/** 21 characters of a 64-symbol alphabet: a Nano ID. */
export function draw21Of64(source: Source, t: Int32Array): string {
  const a = source.nextWord();
  const b = source.nextWord();
  const c = source.nextWord();
  const d = source.nextWord();
  // prettier-ignore
  return (String.fromCharCode as FromCodes)(
    t[a & 63], t[a >> 6 & 63], t[a >> 12 & 63], t[a >> 18 & 63], t[a >> 24 & 63],
    t[(a >>> 30 | b << 2) & 63],
    t[b >> 4 & 63], t[b >> 10 & 63], t[b >> 16 & 63], t[b >> 22 & 63],
    t[(b >>> 28 | c << 4) & 63],
    t[c >> 2 & 63], t[c >> 8 & 63], t[c >> 14 & 63], t[c >> 20 & 63], t[c >>> 26],
    t[d & 63], t[d >> 6 & 63], t[d >> 12 & 63], t[d >> 18 & 63], t[d >> 24 & 63],
  );
}
