import { descendantsOf, Syntax, type Node } from "../../core/matching/nodes";
import { defineRule, type Report } from "../../core/rule";
import { isTestFile } from "../../core/test-files";
import { isMathRandom } from "../helpers/draws";
import { isCryptoFallback } from "../helpers/fallbacks";
import { replacementOf, type HandMadeUuid } from "../helpers/secrets/hand-made-uuid";
import { siteOf } from "../helpers/secrets/sites";
import { meta } from "./meta";
import { secureNumberFor } from "./numbers";
import { weaklySeeded } from "./seeded";

export default defineRule({
  ...meta,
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
