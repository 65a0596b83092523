import { expect, test } from "vitest";
import { withPreset } from "../../codemods/init/eslint-config";

const IMPORT = 'import primkit from "eslint-plugin-primkit";';
const PRESET = "primkit.configs.recommended";
const added = (text) => withPreset(text, "eslint.config.ts", "recommended");

test.each([
  ["export default [];\n", `${IMPORT}\n\nexport default [${PRESET}];\n`],
  [
    'import js from "@eslint/js";\nimport globals from "globals";\n\nexport default [\n  js, // base\n];\n',
    `import js from "@eslint/js";\n${IMPORT}\nimport globals from "globals";\n\nexport default [\n  js, // base\n  ${PRESET},\n];\n`,
  ],
  [
    "// @ts-check\r\nimport tseslint from 'typescript-eslint'\r\nexport default tseslint.config(\r\n\ta // base\r\n)\r\n",
    `// @ts-check\r\nimport primkit from 'eslint-plugin-primkit'\r\nimport tseslint from 'typescript-eslint'\r\nexport default tseslint.config(\r\n\ta, // base\r\n\t${PRESET}\r\n)\r\n`,
  ],
  [
    "const all = defineConfig([a, ...b]) satisfies Config;\nexport default all;\n",
    `${IMPORT}\n\nconst all = defineConfig([a, ...b, ${PRESET}]) satisfies Config;\nexport default all;\n`,
  ],
  [
    '"use strict";\n\n/** @type {Config[]} */\nmodule.exports = [{}];\n',
    `"use strict";\n\nconst primkit = require("eslint-plugin-primkit");\n\n/** @type {Config[]} */\nmodule.exports = [{}, ${PRESET}];\n`,
  ],
])("the preset joins %j", (before, after) => {
  expect(added(before)).toBe(after);
});

test.each([
  "export default antfu({ vue: true });",
  "export default { rules: {} };",
  "export default ci ? [a] : [b];",
  "export default [a].map(scoped);",
  "let all = [];\nall = other;\nexport default all;",
  'export { default } from "./shared.js";',
  "const primkit = 1;\nexport default [];",
])("%j is not simple", (text) => {
  expect(added(text)).toBeUndefined();
});
