import { presetRules, rules } from "../../rules/catalog";
import { type Preset, PRESETS } from "../../rules/core/rule";
import { Refusal } from "../errors";
import { didYouMean } from "../near-miss";
import { RULE_PREFIX, type RuleSetting } from "./inline-settings";
import type { Settings } from "./lint";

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

/**
 * `only` may name a rule outside the preset, which then runs as in the first preset that has it.
 * A file's comment can turn on any rule that was not ruled out as `typed` for this run.
 */
export function selectRules(
  selection: Selection,
  typed = selection,
): Pick<Settings, "rules" | "optionalRules"> {
  const { preset = "recommended", only, skip = [] } = selection;
  const chosen = presetRules(presetNamed(preset));
  const presets = [chosen, ...PRESETS.map(presetRules)];
  const skipped = new Set(skip.map(ruleName));
  const selected: Record<string, RuleSetting> = {};
  for (const name of (only ?? Object.keys(chosen)).map(ruleName)) {
    const entry = presets.map((entries) => entries[name]).find(Boolean);
    if (entry && !skipped.has(name))
      selected[name] = { severity: entry.severity === "error" ? 2 : 1, options: entry.options };
  }
  if (Object.keys(selected).length === 0)
    throw new Refusal("--only and --skip leave no rule to run.");
  const taken = new Set([...Object.keys(selected), ...(typed.skip ?? []).map(ruleName)]);
  const optionalRules = typed.only ? [] : Object.keys(rules).filter((name) => !taken.has(name));
  return { rules: selected, optionalRules };
}
