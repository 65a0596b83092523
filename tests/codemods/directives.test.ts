import { Linter } from "eslint";
import { expect, test } from "vitest";
import { analyse } from "../../codemods/engine/analysis";
import { selectRules } from "../../codemods/engine/selection";
import { parse } from "../../codemods/syntax/parse";
import { fileTextOf } from "../../rules/core/file";
import { plugin } from "../../rules/eslint/plugin";

const SITE = "f(Array(3).fill(0).map(() => g()));";
const settings = { rules: selectRules({}), unsafe: false, native: false, from: undefined };
const essence = ({ ruleId, line, column, severity }) => ({ ruleId, line, column, severity });

test.each([
  "@ // eslint-disable-line\n@",
  "@ // eslint-disable-line other/rule, primkit/prefer-times -- why\n@ // eslint-disable-line other/rule",
  "/* eslint-disable-next-line 'primkit/prefer-times' */\n@\n@",
  "/* eslint-disable-next-line\n primkit/prefer-times */\n@\n@",
  "// eslint-disable-next-line -- primkit/no-double-lookup\n@\n@",
  "// eslint-disable-next-line primkit/prefer-times-more\n@",
  "@ /* eslint-disable-line\n */",
  "// eslint-disable\n@",
  "@ /* eslint-disable */ @ /* eslint-enable */ @",
  "/* eslint-disable */\n@\n/* eslint-enable primkit/no-double-lookup */\n@\n/* eslint-enable primkit/prefer-times */\n@",
  "/* eslint-disable primkit/prefer-times */\n@\n/* eslint-enable */\n@",
  "/* eslint primkit/prefer-times: off */\n@",
  '/* eslint primkit/prefer-times: ["error", { indexed: true }] */\n@\nf(Array.from({ length: 3 }, (_, i) => i * 2));',
  "/* eslint unknown/rule: 2, {{ */ /* global f, g:nonsense */ /* eslint-env node */ /* exported h */\n@",
])("comments work as under ESLint: %j", (template) => {
  const text = template.replaceAll("@", SITE);
  const expected = new Linter()
    .verify(text, plugin.configs.recommended)
    .filter(({ ruleId }) => ruleId === "primkit/prefer-times");
  const path = "/project/a.mjs";
  const { sites } = analyse(fileTextOf(path, text), settings, () => parse(text, path));
  expect(sites.map(({ message }) => essence(message))).toEqual(expected.map(essence));
});
