import type { ESLint, Linter } from "eslint";
import { PRESETS, presetRules, rules, type Preset } from "./catalog";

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
  rules: rules as unknown as Plugin["rules"],
  configs: {} as Plugin["configs"],
};

for (const preset of PRESETS) {
  plugin.configs[preset] = {
    name: `primkit/${preset}`,
    plugins: { primkit: plugin },
    rules: presetRules(preset),
  };
}
