import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { meta as noAccumulatingCopy } from "./immutable/no-accumulating-copy/meta";
import { meta as noBiasedRandom } from "./random/no-biased-random/meta";
import { meta as noDoubleLookup } from "./lookups/no-double-lookup/meta";
import { meta as noFreshKeyLookup } from "./lookups/no-fresh-key-lookup/meta";
import { meta as noIneffectiveFreeze } from "./immutable/no-ineffective-freeze/meta";
import { meta as noInheritedKeyLookup } from "./lookups/no-inherited-key-lookup/meta";
import { meta as noRepeatedScan } from "./lookups/no-repeated-scan/meta";
import { meta as noSharedFill } from "./sequences/no-shared-fill/meta";
import { meta as noUnsafeImmutableCast } from "./immutable/no-unsafe-immutable-cast/meta";
import { meta as noUuidAsRandom } from "./random/no-uuid-as-random/meta";
import { meta as noWeakRandomString } from "./random/no-weak-random-string/meta";
import { meta as preferAsArray } from "./sequences/prefer-as-array/meta";
import { meta as preferFrozen } from "./immutable/prefer-frozen/meta";
import { meta as preferGroupBy } from "./sequences/prefer-group-by/meta";
import { meta as preferImmutableMap } from "./immutable/prefer-immutable-map/meta";
import { meta as preferPartition } from "./sequences/prefer-partition/meta";
import { meta as preferRandomHelpers } from "./random/prefer-random-helpers/meta";
import { meta as preferRange } from "./sequences/prefer-range/meta";
import { meta as preferSliceLookup } from "./lookups/prefer-slice-lookup/meta";
import { meta as preferTimes } from "./sequences/prefer-times/meta";
import { meta as preferUpdate } from "./immutable/prefer-update/meta";
import { PRESETS, type Preset, type Rule, type RuleMeta } from "./core/rule";

/** A rule whose code is loaded for the first file that has one of its clues. */
function onDemand(meta: RuleMeta<never>, load: () => unknown): Rule {
  let rule: Rule | undefined;
  return {
    ...meta,
    create: (context) => (rule ??= (load() as { default: Rule }).default).create(context),
  };
}

export const rules: Readonly<Record<string, Rule>> = Object.fromEntries(
  [
    /* eslint-disable @typescript-eslint/no-require-imports -- ESLint cannot wait for an import(). */
    onDemand(noAccumulatingCopy, () => require("./immutable/no-accumulating-copy")),
    onDemand(noBiasedRandom, () => require("./random/no-biased-random")),
    onDemand(noDoubleLookup, () => require("./lookups/no-double-lookup")),
    onDemand(noFreshKeyLookup, () => require("./lookups/no-fresh-key-lookup")),
    onDemand(noIneffectiveFreeze, () => require("./immutable/no-ineffective-freeze")),
    onDemand(noInheritedKeyLookup, () => require("./lookups/no-inherited-key-lookup")),
    onDemand(noRepeatedScan, () => require("./lookups/no-repeated-scan")),
    onDemand(noSharedFill, () => require("./sequences/no-shared-fill")),
    onDemand(noUnsafeImmutableCast, () => require("./immutable/no-unsafe-immutable-cast")),
    onDemand(noUuidAsRandom, () => require("./random/no-uuid-as-random")),
    onDemand(noWeakRandomString, () => require("./random/no-weak-random-string")),
    onDemand(preferAsArray, () => require("./sequences/prefer-as-array")),
    onDemand(preferFrozen, () => require("./immutable/prefer-frozen")),
    onDemand(preferGroupBy, () => require("./sequences/prefer-group-by")),
    onDemand(preferImmutableMap, () => require("./immutable/prefer-immutable-map")),
    onDemand(preferPartition, () => require("./sequences/prefer-partition")),
    onDemand(preferRandomHelpers, () => require("./random/prefer-random-helpers")),
    onDemand(preferRange, () => require("./sequences/prefer-range")),
    onDemand(preferSliceLookup, () => require("./lookups/prefer-slice-lookup")),
    onDemand(preferTimes, () => require("./sequences/prefer-times")),
    onDemand(preferUpdate, () => require("./immutable/prefer-update")),
    /* eslint-enable @typescript-eslint/no-require-imports */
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
