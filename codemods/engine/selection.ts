import { presetRules, rules } from "../../rules/catalog";
import { type Preset, PRESETS } from "../../rules/core/rule";
import { Refusal } from "../errors";
import { didYouMean } from "../near-miss";
import { type RuleSetting, settingOf } from "./directives";
import { RULE_PREFIX, type Settings } from "./lint";

export interface Selection {
  readonly preset?: string | undefined;
  readonly only?: readonly string[] | undefined;
  readonly skip?: readonly string[] | undefined;
}

/** A rule's name, from its name or its id. */
export function ruleName(word: string): string {
  const name = word.startsWith(RULE_PREFIX) ? word.slice(RULE_PREFIX.length) : word;
  if (Object.hasOwn(rules, name)) return name;
  const hint = didYouMean(name, Object.keys(rules)) || " `primkit rules` lists them.";
  throw new Refusal(`There is no rule "${word}".${hint}`);
}

function presetNamed(name: string): Preset {
  const preset = PRESETS.find((each) => each === name);
  if (preset) return preset;
  const hint = didYouMean(name, PRESETS) || ` There are ${PRESETS.join(", ")}.`;
  throw new Refusal(`There is no preset "${name}".${hint}`);
}

/** `only` may name a rule outside the preset, which then runs as in the first preset that has it. */
export function selectRules({
  preset = "recommended",
  only,
  skip = [],
}: Selection): Settings["rules"] {
  const chosen = presetRules(presetNamed(preset));
  const presets = [chosen, ...PRESETS.map(presetRules)];
  const skipped = new Set(skip.map(ruleName));
  const selected: Record<string, RuleSetting> = {};
  for (const name of (only ?? Object.keys(chosen)).map(ruleName)) {
    const entry = presets.map((entries) => entries[name]).find(Boolean);
    const setting = entry && settingOf([entry.severity, entry.options]);
    if (setting && !skipped.has(name)) selected[name] = setting;
  }
  if (Object.keys(selected).length === 0)
    throw new Refusal("--only and --skip leave no rule to run.");
  return selected;
}
