import { descendantsOf, Syntax, type Node } from "../../core/matching/nodes";
import { defineRule, type Report } from "../../core/rule";
import { CHECK_TESTS, isTestFile } from "../../core/test-files";
import { callsOfMathRandom, isMathRandom } from "../helpers/draws";
import { isCryptoFallback } from "../helpers/fallbacks";
import { replacementOf, type HandMadeUuid } from "../helpers/secrets/hand-made-uuid";
import { secureNumberFor } from "./numbers";
import { maySeedGenerator, weaklySeeded } from "./seeded";
import { siteOf } from "../helpers/secrets/sites";

export default defineRule({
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
  create({ file, options, report }) {
    // A UUID that takes several draws is reported once.
    const uuids = new Set<Node>();
    const drawnAt = (call: Node): Report<"digits" | "alphabet" | "number" | "uuid"> | undefined => {
      const { string, uuid, secret } = siteOf(call);
      if (uuid && uuids.has(uuid.node)) return undefined;
      if (uuid) {
        uuids.add(uuid.node);
        return ofUuid(uuid, call);
      }
      if (secret === undefined && !(string && options.checkIds)) return undefined;
      const { use, ...mend } = string ?? secureNumberFor(call);
      return { ...mend, data: { use, risk: secret ? `\`${secret}\` must not be guessed. ` : "" } };
    };
    const check = (node: Node): void => {
      const isDraw = node.type === Syntax.CallExpression && isMathRandom(node);
      const finding = isDraw ? drawnAt(node) : weaklySeeded(node);
      if (finding && (options.checkTests || !isTestFile(file)) && !isCryptoFallback(node))
        report(finding);
    };
    return { CallExpression: check, NewExpression: check, VariableDeclarator: check };
  },
});

function ofUuid(uuid: HandMadeUuid, call: Node): Report<"uuid"> {
  const draws = descendantsOf(uuid.node).filter(
    (node) => node.type === Syntax.CallExpression && isMathRandom(node),
  );
  // A baseline knows a weak string by its own code, whatever it is a part of.
  const string = [call, ...draws].map((draw) => siteOf(draw).string).find(Boolean);
  const proposal = replacementOf(uuid);
  return { node: string?.node ?? call, messageId: "uuid", proposals: proposal && [proposal] };
}
