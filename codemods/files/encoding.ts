import { isUtf8 } from "node:buffer";

import { FileError } from "../errors";

/** A file's text, without its byte-order mark, and the way back to the same bytes. */
export interface Decoded {
  readonly text: string;
  readonly encode: (text: string) => Buffer;
}

interface Codec {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const utf8: Codec = {
  decode: (bytes) => bytes.toString("utf8"),
  encode: (text) => Buffer.from(text, "utf8"),
};

const utf16le: Codec = {
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
};

const utf16be: Codec = {
  decode: (bytes) => utf16le.decode(Buffer.from(bytes).swap16()),
  encode: (text) => utf16le.encode(text).swap16(),
};

const latin1: Codec = {
  decode: (bytes) => bytes.toString("latin1"),
  encode(text) {
    const foreign = /[\u0100-\u{10ffff}]/u.exec(text);
    if (foreign) throw new FileError(`is not UTF-8, so "${foreign[0]}" cannot be written to it`);
    return Buffer.from(text, "latin1");
  },
};

/** One well-formed UTF-8 character of several bytes, in text that was read as Latin-1. */
const MULTIBYTE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}/;
const STRAY_BASE = 0xdc00;

/** UTF-8 with stray bytes, each of which travels as a lone surrogate: valid UTF-8 has none. */
const damagedUtf8: Codec = {
  decode: (bytes) =>
    latin1
      .decode(bytes)
      .replace(new RegExp(`${MULTIBYTE.source}|[\\x80-\\xff]`, "g"), (run) =>
        run.length > 1
          ? utf8.decode(latin1.encode(run))
          : String.fromCharCode(STRAY_BASE + run.charCodeAt(0)),
      ),
  encode: (text) =>
    Buffer.concat(
      text
        .split(/([\udc80-\udcff])/u)
        .map((part, index) =>
          index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : utf8.encode(part),
        ),
    ),
};

function codecOf(bytes: Buffer): Codec {
  const mark = bytes.toString("hex", 0, 3);
  if (mark.startsWith("fffe") || mark.startsWith("feff")) {
    if (bytes.length % 2) throw new FileError("starts as UTF-16 but has an odd number of bytes");
    return mark.startsWith("ff") ? utf16le : utf16be;
  }
  if (isUtf8(bytes)) return utf8;
  return MULTIBYTE.test(latin1.decode(bytes)) ? damagedUtf8 : latin1;
}

export function decode(bytes: Buffer): Decoded {
  const codec = codecOf(bytes);
  const whole = codec.decode(bytes);
  const mark = whole.startsWith("\ufeff") ? "\ufeff" : "";
  return { text: whole.slice(mark.length), encode: (text) => codec.encode(mark + text) };
}
