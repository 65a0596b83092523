import type { ESLint, Linter } from "eslint";
import { presetRules, rules } from "../catalog";
import { PRESETS, type Preset } from "../core/rule";
import { toESLintRule } from "./rule";

/** Typed in ESLint's own terms, so that it fits `defineConfig`. */
export interface Plugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: NonNullable<ESLint.Plugin["rules"]>;
  readonly configs: Record<Preset, Linter.Config>;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would copy it into dist/
const { name, version } = require("eslint-plugin-primkit/package.json") as Plugin["meta"];

export const plugin: Plugin = {
  meta: { name, version, namespace: "primkit" },
  rules: Object.fromEntries(
    Object.values(rules).map((rule) => [rule.name, toESLintRule(rule)]),
  ) as unknown as Plugin["rules"],
  configs: {} as Plugin["configs"],
};

for (const preset of PRESETS) {
  plugin.configs[preset] = {
    name: `primkit/${preset}`,
    plugins: { primkit: plugin },
    rules: Object.fromEntries(
      Object.entries(presetRules(preset)).map(([rule, { severity, options }]) => [
        `primkit/${rule}`,
        options ? [severity, options] : [severity],
      ]),
    ),
  };
}
