import noBiasedRandom from "./no-biased-random";
import noDoubleLookup from "./no-double-lookup";
import noFreshKeyLookup from "./no-fresh-key-lookup";
import noIneffectiveFreeze from "./no-ineffective-freeze";
import noSharedFill from "./no-shared-fill";
import noUnsafeImmutableCast from "./no-unsafe-immutable-cast";
import noUuidAsRandom from "./no-uuid-as-random";
import noWeakRandomString from "./no-weak-random-string";
import preferAsArray from "./prefer-as-array";
import preferFrozen from "./prefer-frozen";
import preferImmutableMap from "./prefer-immutable-map";
import preferPartition from "./prefer-partition";
import preferRandomHelpers from "./prefer-random-helpers";
import preferRange from "./prefer-range";
import preferSliceLookup from "./prefer-slice-lookup";
import preferTimes from "./prefer-times";
import preferUpdate from "./prefer-update";
import { PRESETS, type Preset, type Rule } from "./shared/define-rule";

export { PRESETS, type Preset, type Rule };

export const rules: Readonly<Record<string, Rule>> = Object.fromEntries(
  [
    noBiasedRandom,
    noDoubleLookup,
    noFreshKeyLookup,
    noIneffectiveFreeze,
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

export type RuleEntry = [severity: "warn" | "error", options?: object];

/** A preset's `rules` for a flat config. Each preset holds the ones before it. */
export function presetRules(preset: Preset): Record<string, RuleEntry> {
  const entries = Object.values(rules)
    .filter(({ meta }) => PRESETS.indexOf(meta.docs.preset) <= PRESETS.indexOf(preset))
    .map(({ name, meta, strictOptions }): [string, RuleEntry] => {
      const severity = meta.docs.findsBug ? "error" : "warn";
      return [
        `primkit/${name}`,
        strictOptions && preset !== "recommended" ? [severity, strictOptions] : [severity],
      ];
    });
  return Object.fromEntries(entries);
}
