import { createHash } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";

import { causeOf, FileError } from "../errors";
import { decode, type Decoded } from "./encoding";
import { isGenerated } from "./generated";

const MEGABYTE = 1024 * 1024;
const SIZE_LIMIT = 2 * MEGABYTE;
/** Enough of an oversized file to tell whether a tool wrote it. */
const SAMPLE_SIZE = 64 * 1024;

export interface Source extends Decoded {
  readonly path: string;
  readonly bytes: Buffer;
}

export function digestOf(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

function readUpToLimit(path: string): { bytes: Buffer; size: number } {
  try {
    const { size } = statSync(path);
    return { bytes: size <= SIZE_LIMIT ? readFileSync(path) : sampleOf(path), size };
  } catch (error) {
    throw new FileError(`cannot be read: ${causeOf(error)}`);
  }
}

function sampleOf(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const sample = Buffer.alloc(SAMPLE_SIZE);
    readSync(descriptor, sample);
    return sample;
  } finally {
    closeSync(descriptor);
  }
}

/** MPEG transport streams share the extension .ts: a sync byte opens every 188-byte packet. */
function isVideo(bytes: Buffer): boolean {
  return [0, 188, 376].every((offset) => bytes[offset] === 0x47) && bytes.includes(0);
}

/** Reads a source file, or gives `undefined` for one that is minified or generated. */
export function readSource(path: string): Source | undefined {
  const { bytes, size } = readUpToLimit(path);
  if (isVideo(bytes)) return undefined;
  const decoded = decode(bytes);
  if (isGenerated(decoded.text)) return undefined;
  if (size > SIZE_LIMIT) {
    const megabytes = (Math.ceil((size / MEGABYTE) * 10) / 10).toFixed(1);
    throw new FileError(`is ${megabytes} MB, over the size limit of ${SIZE_LIMIT / MEGABYTE} MB`);
  }
  return { path, bytes, ...decoded };
}

/** A file's text, for a quick search. It is empty if it cannot be read, which the run reports. */
export function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
