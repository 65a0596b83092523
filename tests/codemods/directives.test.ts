import { Linter } from "eslint";
import { expect, test } from "vitest";
import { analyse } from "../../codemods/engine/analysis";
import { selectRules } from "../../codemods/engine/selection";
import { parse } from "../../codemods/syntax/parse";
import { fileTextOf } from "../../rules/core/file";
import { plugin } from "../../rules/eslint/plugin";

const SITE = "f(Array(3).fill(0).map(() => g()));";
const settings = { ...selectRules({}), unsafe: false, native: false, from: undefined };
const essence = ({ ruleId, line, column, severity }) => ({ ruleId, line, column, severity });
const path = "/project/a.mjs";
const analysed = (text) => analyse(fileTextOf(path, text), settings, () => parse(text, path));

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
  "/* eslint primkit/prefer-times: eror */\n@",
  '/* eslint primkit/prefer-times: "of" */ /* eslint primkit/prefer-times: 2 */\n@',
  '/* eslint primkit/prefer-times: ["error", { fix: "never" }] */\n@',
  "/* eslint primkit/prefer-times: 2 -- why */ /* eslint primkit/prefer-times: 0 */\n@",
  "// eslint primkit/prefer-times: off\n@",
])("comments work as under ESLint: %j", (template) => {
  const text = template.replaceAll("@", SITE);
  const expected = new Linter()
    .verify(text, plugin.configs.recommended)
    .filter(({ ruleId, messageId }) => ruleId === "primkit/prefer-times" && messageId);
  expect(analysed(text).sites.map(({ message }) => essence(message))).toEqual(
    expected.map(essence),
  );
});

test.each([
  ["// oxlint-disable\n@", []],
  [
    "@\n/* oxlint-disable primkit/prefer-times */\n@\n// oxlint-enable primkit/prefer-times\n@",
    [1, 5],
  ],
  ["/* oxlint-disable */\n@\n/* eslint-enable */\n@", [4]],
  ["@ // oxlint-disable-line -- why\n@ // oxlint-disable-line no-console", [2]],
  ["// oxlint-disable-next-line no-console primkit/prefer-times - why\n@\n@", [3]],
  ["f(Array(3)\n// oxlint-disable-next-line\n.fill(0).map(() => g()));\n@", [4]],
  ["// oxlint-disable-next-line prefer-times\n@\n// oxlint-disabled\n@", [2, 4]],
])("comments work as under oxlint: %j", (template, lines) => {
  const { sites } = analysed(template.replaceAll("@", SITE));
  expect(sites.map(({ message }) => message.line)).toEqual(lines);
});
