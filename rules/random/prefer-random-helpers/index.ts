import type { Node } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { drawFrom, type Draw } from "../helpers/draws";
import { isCryptoFallback } from "../helpers/fallbacks";
import { helperFor } from "../helpers/replacements";
import { biasOf } from "../helpers/bias";
import { siteOf } from "../helpers/secrets/sites";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    return {
      CallExpression(node) {
        const draw = drawFrom(node);
        const replacement =
          draw && !isBug(node, draw) && !isCryptoFallback(node) && helperFor(draw);
        if (!replacement) return;
        const { use, ...finding } = replacement;
        context.report({ ...finding, data: { use } });
      },
    };
  },
});

/** Another rule has more to say of these, and a fix from this one would hide them from it. */
function isBug(call: Node, draw: Draw): boolean {
  const { string, uuid, secret } = siteOf(call);
  return (biasOf(draw) ?? string ?? uuid ?? secret) !== undefined;
}
