import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import primkit from "./dist/rules/index.js";
import importDirection from "./scripts/import-direction.mjs";

export default defineConfig(
  globalIgnores(["**/dist/", "**/.cache/"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{rules,codemods,runtime/src}/**/*.{ts,cts}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/unified-signatures": [
        "error",
        { ignoreDifferentlyNamedParameters: true },
      ],
    },
  },
  {
    files: ["{rules,codemods}/**/*.{ts,cts}"],
    extends: [primkit.configs.recommended],
    // The other findings call for the runtime, on which the tools do not depend.
    rules: Object.fromEntries(
      Object.entries(primkit.rules)
        .filter(([, rule]) => !rule.meta.docs.findsBug)
        .map(([name]) => [`primkit/${name}`, "off"]),
    ),
  },
  {
    files: ["{rules,codemods,runtime/src}/**/*.{ts,cts}"],
    plugins: { local: { rules: { "import-direction": importDirection } } },
    rules: { "local/import-direction": "error" },
  },
);
