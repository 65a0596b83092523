import type { Node } from "../core/matching/nodes";
import { defineRule } from "../core/rule";
import { callsOfMathRandom, drawFrom, type Draw } from "./helpers/draws";
import { isCryptoFallback } from "./helpers/fallbacks";
import { helperFor } from "./helpers/replacements";
import { biasOf } from "./helpers/bias";
import { siteOf } from "./helpers/secrets/sites";

export default defineRule({
  name: "prefer-random-helpers",
  description: "Prefer `randomItem`, `randomInt` and `shuffle` to arithmetic on `Math.random`",
  preset: "strict",
  findsBug: false,
  hasFixes: true,
  messages: {
    pick: "This picks an item by hand. Use {{use}}.",
    integer: "This makes a random integer by hand. Use {{use}}.",
    shuffle: "This loop is a Fisher–Yates shuffle. Use {{use}}.",
  },
  clues: callsOfMathRandom,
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
