import { CHECK_TESTS, describeRule } from "../../core/rule";
import { testedKeys } from "./clues";

export const meta = describeRule({
  name: "no-inherited-key-lookup",
  description: "Disallow testing a plain object for a key that may name what it inherits",
  preset: "recommended",
  findsBug: true,
  severity: "warn",
  hasFixes: true,
  messages: {
    inherited:
      'For the key "{{key}}", `{{lookup}}` finds what every object inherits, and {{effect}}. Use {{advice}}.',
  },
  options: {
    schema: {
      ...CHECK_TESTS.schema,
      checkUnlikelyKeys: {
        description: "Also report keys that seldom come from outside, such as ids and a cache's.",
        type: "boolean",
      },
    },
    defaults: { ...CHECK_TESTS.defaults, checkUnlikelyKeys: false },
    strict: { ...CHECK_TESTS.strict, checkUnlikelyKeys: true },
  },
  clues: testedKeys,
});
