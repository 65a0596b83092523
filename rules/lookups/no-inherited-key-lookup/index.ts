import { isSameExpression } from "../../core/matching/expressions";
import { labelOf, runnerOf, type Node } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { isTestFile } from "../../core/test-files";
import { declaredTypeOf, dictionaryBehind } from "./declared-types";
import { isGuarded } from "./guards";
import { admitsEveryString } from "./key-types";
import { canBeAnyWord } from "./keys";
import { isLikelyReached } from "./likelihood";
import { withoutPrototype } from "./null-prototype";
import { hasPrototype, losesPrototype, creationsOf } from "./creations";
import { meta } from "./meta";
import { outcomeOf } from "./outcomes";
import { matchSite, type Site } from "./sites";
import { toMap } from "./to-map";

export default defineRule({
  ...meta,
  create({ report, file, options }) {
    const seen = new Map<Node, Site[]>();

    /** A function may test one entry several times. */
    function isFirst(site: Site): boolean {
      const earlier = seen.get(runnerOf(site.node)) ?? [];
      const isRepeat = earlier.some(
        ({ object, key }) =>
          isSameExpression(object, site.object) && isSameExpression(key, site.key),
      );
      if (!isRepeat) seen.set(runnerOf(site.node), [...earlier, site]);
      return !isRepeat;
    }

    function check(node: Node): void {
      const site = matchSite(node);
      if (!site || (!options.checkTests && isTestFile(file))) return;
      const creations = creationsOf(site.object);
      if (!(site.isCopied || creations.some(hasPrototype)) || losesPrototype(site.object)) return;
      if (creations.some(hasClosedKeys) || isGuarded(site)) return;
      if (!canBeAnyWord(site, !options.checkUnlikelyKeys)) return;
      const { key, effect } = outcomeOf(site);
      if (!effect && !options.checkUnlikelyKeys && !isLikelyReached(site, creations)) return;
      if (!isFirst(site)) return;
      const [map, bare] = [toMap(site, creations), withoutPrototype(site, creations)];
      const proposals = [map, bare].filter((proposal) => proposal !== undefined);
      const advice = map
        ? `a Map and ${map.helper}(${labelOf(site.object)}, ${labelOf(site.key)}${map.helper === "pushTo" ? ", …" : ""})`
        : `${bare ? "Object.create(null)" : "Object.hasOwn"}, or a Map`;
      report({
        node,
        messageId: "inherited",
        data: { key, effect: effect ?? "that passes for an entry", lookup: labelOf(node), advice },
        proposals: proposals.length > 0 ? proposals : undefined,
      });
    }

    return { MemberExpression: check, BinaryExpression: check };
  },
});

/** As a `Record<Suit, number>` has. */
function hasClosedKeys(creation: Node): boolean {
  const key = dictionaryBehind(declaredTypeOf(creation))?.key;
  const answer = key && admitsEveryString(key);
  return answer !== undefined && answer !== "yes";
}
