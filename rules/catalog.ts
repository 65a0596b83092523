import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import noBiasedRandom from "./random/no-biased-random";
import noDoubleLookup from "./lookups/no-double-lookup";
import noFreshKeyLookup from "./lookups/no-fresh-key-lookup";
import noIneffectiveFreeze from "./immutable/no-ineffective-freeze";
import noInheritedKeyLookup from "./lookups/no-inherited-key-lookup";
import noSharedFill from "./sequences/no-shared-fill";
import noUnsafeImmutableCast from "./immutable/no-unsafe-immutable-cast";
import noUuidAsRandom from "./random/no-uuid-as-random";
import noWeakRandomString from "./random/no-weak-random-string";
import preferAsArray from "./sequences/prefer-as-array";
import preferFrozen from "./immutable/prefer-frozen";
import preferImmutableMap from "./immutable/prefer-immutable-map";
import preferPartition from "./sequences/prefer-partition";
import preferRandomHelpers from "./random/prefer-random-helpers";
import preferRange from "./sequences/prefer-range";
import preferSliceLookup from "./lookups/prefer-slice-lookup";
import preferTimes from "./sequences/prefer-times";
import preferUpdate from "./immutable/prefer-update";
import { PRESETS, type Preset, type Rule } from "./core/rule";

export const rules: Readonly<Record<string, Rule>> = Object.fromEntries(
  [
    noBiasedRandom,
    noDoubleLookup,
    noFreshKeyLookup,
    noIneffectiveFreeze,
    noInheritedKeyLookup,
    noSharedFill,
    noUnsafeImmutableCast,
    noUuidAsRandom,
    noWeakRandomString,
    preferAsArray,
    preferFrozen,
    preferImmutableMap,
    preferPartition,
    preferRandomHelpers,
    preferRange,
    preferSliceLookup,
    preferTimes,
    preferUpdate,
  ].map((rule) => [rule.name, rule]),
);

export interface RuleSetting {
  readonly severity: "warn" | "error";
  readonly options?: object | undefined;
}

/** A preset's rules, by name. Each preset holds the ones before it. */
export function presetRules(preset: Preset): Record<string, RuleSetting> {
  const entries = Object.values(rules)
    .filter((rule) => PRESETS.indexOf(rule.preset) <= PRESETS.indexOf(preset))
    .map(({ name, findsBug, severity, options }): [string, RuleSetting] => [
      name,
      {
        severity: severity ?? (findsBug ? "error" : "warn"),
        options: preset === "recommended" ? undefined : options?.strict,
      },
    ]);
  return Object.fromEntries(entries);
}

/** The pages ship in the package. Compiled, this file lies one folder deeper. */
const PAGES =
  ["../docs/rules", "../../docs/rules"].map((path) => join(__dirname, path)).find(existsSync) ?? "";

export function pageUrlOf(name: string): string {
  return pathToFileURL(join(PAGES, `${name}.md`)).href;
}
