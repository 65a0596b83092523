import { readFileSync } from "node:fs";

import { decode } from "../files/encoding";
import { digestOf } from "../files/read";
import type { Write } from "../files/write";
import { keepFormatted } from "../format";

export const PAST_TENSES = {
  add: "Added",
  declare: "Declared",
  remove: "Removed",
  vendor: "Vendored",
  write: "Wrote",
};

/** One part of what `primkit init` would do. */
export interface Step {
  readonly writes?: readonly Write[];
  readonly removals?: readonly string[];
  /** Files that are replaced, and so must be committed first. */
  readonly atRisk?: readonly string[];
  readonly actions?: readonly (readonly [verb: keyof typeof PAST_TENSES, rest: string])[];
  /** What is left for the user to do. */
  readonly advice?: readonly string[];
}

/** The write that changes a file's text, in its own encoding and format, unless `change` declines. */
export async function editOf(
  path: string,
  change: (text: string) => string | undefined,
): Promise<Write | undefined> {
  const present = readFileSync(path);
  const { text: before, encode } = decode(present);
  const after = change(before);
  if (after === undefined || after === before) return undefined;
  const { text } = await keepFormatted(path, before, after);
  return { path, bytes: encode(text), digest: digestOf(present) };
}
