import { CHECK_TESTS, describeRule } from "../../core/rule";
import { drawsAndGenerators } from "./clues";

export const meta = describeRule({
  name: "no-weak-random-string",
  description: "Disallow making secrets and UUIDs from `Math.random` or the clock",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    digits:
      "{{risk}}The digits of Math.random() can be predicted, and their number varies. Use {{use}}.",
    alphabet: "{{risk}}A string that is drawn with Math.random() can be predicted. Use {{use}}.",
    number: "{{risk}}A number that is drawn with Math.random() can be predicted. Use {{use}}.",
    uuid: "A UUID that is made from Math.random() can be predicted. Use randomUuid().",
    seeded:
      "This generator is seeded from {{source}}, so `{{name}}` can be worked out by trying seeds. Draw it with randomString() or randomToken().",
  },
  options: {
    schema: {
      ...CHECK_TESTS.schema,
      checkIds: {
        description: "Also report strings that are not seen to be secrets, such as ids.",
        type: "boolean",
      },
    },
    defaults: { ...CHECK_TESTS.defaults, checkIds: false },
    strict: { ...CHECK_TESTS.strict, checkIds: true },
  },
  clues: drawsAndGenerators,
});
