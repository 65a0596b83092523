import type { FileText } from "../../core/file";
import { CHECK_TESTS, describeRule } from "../../core/rule";
import { callsOfMathRandom } from "../helpers/clues";

const GENERATOR_CLUE =
  /[sS]eed|SEED|[rR]ng|RNG|\bp?rand\b|Random\(|random-js|["']random["']|\b(?:lcg|LCG|pcg|PCG|[aA]lea|[cC]hance)\d*["'(]|ersenne|MT19937|ulberry|plit[mM]ix|sfc32|[xX]o(?:r|ro)?[sS]hi/;
const SEED_CLUE = /\bnow\(|new Date\b(?!\([\w"'])|hrtime|Math\.random/;

function maySeedGenerator({ text }: FileText): boolean {
  return SEED_CLUE.test(text) && GENERATOR_CLUE.test(text);
}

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
  clues: (file) => maySeedGenerator(file) || callsOfMathRandom(file),
});
