import { canBeProxied, evaluatedWithGetters, isBuiltIn, isRepeatable } from "../../core/evidence";
import { isSameExpression, matchAssignment } from "../../core/matching/expressions";
import { labelOf, Syntax, type Node } from "../../core/matching/nodes";
import { siblingOf } from "../../core/matching/statements";
import { defineRule } from "../../core/rule";
import { matchAppendAndSetBack, matchAppendOrStart } from "./append";
import { matchCount, matchCountOrStart } from "./count";
import { matchEnsure } from "./ensure";
import { matchFallback, matchReturnedFallback } from "./fallback";
import { matchBareGuard, matchGuard } from "./guard";
import { matchInitialize, matchSetBack } from "./initialize";
import { matchMemoize } from "./memoize";
import { meta } from "./meta";
import { matchProbe, withNamedHit } from "./probe";
import type { Site } from "./site";

export default defineRule({
  ...meta,
  create(context) {
    function check(site: Site | undefined): void {
      if (!site) return;
      const { call, map, key } = site.lookup;
      const builtIn = isBuiltIn(map, ...site.classNames);
      // In TypeScript, a receiver of unknown type may not fit the helper's signature.
      const isExactAnyway = site.suitsAnyMap && !site.changes?.length && !context.file.isTypeScript;
      if (builtIn === "no" || (builtIn === "unknown" && !isExactAnyway)) return;
      // A key such as `map.size` is another one after the `set`.
      if (evaluatedWithGetters(key).some((part) => part !== key && isSameExpression(part, map)))
        return;
      const repeatable = isRepeatable(key);
      if (repeatable === "no" || isRepeatable(map) === "no") return;
      const proxied = site.makesSameCalls ? "no" : canBeProxied(map);
      if (proxied === "yes") return;

      const keyChanges =
        repeatable === "yes"
          ? []
          : [
              `\`${labelOf(key)}\` is evaluated once, so it must hold no object whose conversion has an effect`,
            ];
      const proxyChanges =
        proxied === "no"
          ? []
          : [`\`${labelOf(map)}\` gets other calls, so it must not be reactive state or a draft`];
      context.report({
        node: call,
        messageId: "twice",
        data: { map: labelOf(map), key: labelOf(key), advice: site.advice },
        proposals: [
          { ...site, changes: [...(site.changes ?? []), ...keyChanges, ...proxyChanges] },
        ],
      });
    }

    const seen = new Set<Node>();
    function checkStatement(node: Node | undefined): void {
      if (!node || seen.has(node)) return;
      seen.add(node);
      if (node.type === Syntax.IfStatement) check(matchBranching(node) ?? matchGuard(node));
      else if (node.type === Syntax.ExpressionStatement)
        check(matchBranching(node) ?? matchAppendAndSetBack(node) ?? matchSetBack(node));
    }

    // The statement that tests what a `get` found may hold no lookup, and so no clue, itself.
    return {
      IfStatement: checkStatement,
      VariableDeclaration(node) {
        checkStatement(siblingOf(node, 1));
      },
      ExpressionStatement(node) {
        checkStatement(node);
        if (matchAssignment(node.expression)) checkStatement(siblingOf(node, 1));
      },
      CallExpression(node) {
        check(matchCount(node));
      },
      ConditionalExpression(node) {
        check(matchFallback(node));
      },
    };
  },
});

function matchBranching(statement: Node): Site | undefined {
  const probe = matchProbe(statement);
  return (
    probe &&
    (matchInitialize(probe) ??
      matchMemoize(probe) ??
      matchAppendOrStart(withNamedHit(probe)) ??
      matchEnsure(probe) ??
      matchCountOrStart(withNamedHit(probe)) ??
      matchReturnedFallback(probe) ??
      matchBareGuard(probe))
  );
}
