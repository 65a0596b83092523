const REPLACEMENT = 0xfffd;

export function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let index = start; index < end; index++) if ((bytes[index] as number) >= 0x80) return false;
  return true;
}

/**
 * Decodes into `units`, which needs room for one a byte, and gives how many it wrote. Malformed
 * bytes become U+FFFD just as in TextDecoder: one for each longest prefix of a valid sequence.
 */
export function decodeUtf8(
  bytes: Uint8Array,
  start: number,
  end: number,
  units: Uint16Array,
): number {
  let count = 0;
  for (let index = start; index < end;) {
    const lead = bytes[index++] as number;
    if (lead < 0xc2 || lead > 0xf4) {
      units[count++] = lead < 0x80 ? lead : REPLACEMENT;
      continue;
    }
    let missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let point = lead & (0x3f >> missing);
    // The second byte's range rules out overlong forms, surrogates and points beyond U+10FFFF.
    let min = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let max = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (; missing > 0 && index < end; missing--, index++) {
      const byte = bytes[index] as number;
      if (byte < min || byte > max) break;
      point = (point << 6) | (byte & 0x3f);
      min = 0x80;
      max = 0xbf;
    }
    if (missing > 0) point = REPLACEMENT;
    if (point > 0xffff) {
      units[count++] = 0xd7c0 + (point >> 10);
      point = 0xdc00 | (point & 0x3ff);
    }
    units[count++] = point;
  }
  return count;
}
