import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

import { Refusal } from "../errors";
import { isJsonObject, type JsonObject, readJsonObject } from "../files/manifest";
import { ancestorsOf, isWithin, nearestWith } from "../files/paths";
import { didYouMean } from "../near-miss";

/** The flags as typed. */
export interface Flags {
  readonly preset?: string;
  readonly only?: string[];
  readonly skip?: string[];
  readonly types?: boolean;
  readonly since?: string;
  readonly shard?: string;
  readonly format?: string;
  readonly statistics?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly cache?: boolean;
  readonly cacheLocation?: string;
  readonly dryRun?: boolean;
  readonly unsafe?: boolean;
  readonly interactive?: boolean;
  readonly verify?: string;
  readonly allowDirty?: boolean;
  readonly from?: string;
  readonly vendor?: string | true;
  readonly native?: boolean;
}

export interface Options extends Flags {
  /** Patterns in the manner of .gitignore, and the folder that they start from. */
  readonly ignore?: { readonly folder: string; readonly patterns: readonly string[] };
}

const KINDS = {
  "a string": (value: unknown) => typeof value === "string",
  "true or false": (value: unknown) => typeof value === "boolean",
  "a list of strings": (value: unknown) =>
    Array.isArray(value) && value.every((item) => typeof item === "string"),
};

const KEYS = new Map<string, keyof typeof KINDS>([
  ["preset", "a string"],
  ["only", "a list of strings"],
  ["skip", "a list of strings"],
  ["ignore", "a list of strings"],
  ["types", "true or false"],
  ["format", "a string"],
  ["baseline", "a string"],
  ["cache", "true or false"],
  ["unsafe", "true or false"],
  ["native", "true or false"],
  ["from", "a string"],
]);

function validated(defaults: unknown, file: string): JsonObject {
  if (!isJsonObject(defaults)) throw new Refusal(`"primkit" in ${file} must be an object.`);
  for (const [key, value] of Object.entries(defaults)) {
    const kind = KEYS.get(key);
    if (!kind) {
      const hint = didYouMean(key, KEYS.keys()) || ` It takes ${[...KEYS.keys()].join(", ")}.`;
      throw new Refusal(`"primkit" in ${file} has the unknown key "${key}".${hint}`);
    }
    if (!KINDS[kind](value)) throw new Refusal(`"primkit.${key}" in ${file} must be ${kind}.`);
  }
  return defaults;
}

function defaultsIn(folder: string): Options {
  const file = join(folder, "package.json");
  const { primkit = {} } = existsSync(file) ? readJsonObject(file) : {};
  const { ignore, baseline, ...defaults } = validated(primkit, file);
  return {
    ...defaults,
    // The rules read `from` themselves, from the package of each file.
    from: undefined,
    ...(typeof baseline === "string" && { baseline: resolve(folder, baseline) }),
    ...(Array.isArray(ignore) && { ignore: { folder, patterns: ignore } }),
  };
}

/** The flags, over the "primkit" key of each package.json from here up to the repository's root. */
export function withDefaults(flags: Flags): Options {
  const cwd = process.cwd();
  const top = nearestWith(".git", cwd) ?? nearestWith("package.json", cwd) ?? cwd;
  const folders = [...ancestorsOf(cwd)].filter((folder) => isWithin(top, folder));
  const defaults = folders.reduceRight<Options>(
    (outer, folder) => ({ ...outer, ...defaultsIn(folder) }),
    {},
  );
  // Rules that are chosen by a flag replace those chosen in package.json.
  const replaced = flags.only ? { skip: undefined } : flags.preset ? { only: undefined } : {};
  for (const [name, value] of Object.entries(flags))
    if (value === "")
      throw new Refusal(`--${name.replace(/[A-Z]/g, "-$&").toLowerCase()} needs a value.`);
  return { ...defaults, ...replaced, ...flags };
}
