import { canBeProxied, evaluatedWithGetters, isBuiltIn, isRepeatable } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isSameExpression, matchAssignment } from "../../core/matching/expressions";
import { labelOf, Syntax, type Node } from "../../core/matching/nodes";
import { siblingOf } from "../../core/matching/statements";
import { buildRewrite, isSafe } from "../../core/rewrite";
import { defineRule } from "../../core/rule";
import { matchAppendAndSetBack, matchAppendOrStart } from "./append";
import { matchCount, matchCountOrStart } from "./count";
import { matchPastDeclarations } from "./early-get";
import { matchEnsure } from "./ensure";
import { matchFallback, matchReturnedFallback } from "./fallback";
import { matchBareGuard, matchGuard } from "./guard";
import { matchHasThenGet } from "./has-then-get";
import { matchInitialize, matchSetBack } from "./initialize";
import { matchGuardedInsert, matchInsert } from "./insert";
import { matchMemoize } from "./memoize";
import { meta } from "./meta";
import { matchProbe, withNamedHit } from "./probe";
import { matchChangeAndSetBack, matchCopyAndAppend } from "./set-back";
import { matchSharedUse } from "./shared-use";
import { ifTypedAsUnion, type Site } from "./site";
import { matchAddAfter, matchAddingCondition, matchNamedGuard } from "./try-add";

export default defineRule({
  ...meta,
  create(context) {
    const reported = new Set<Node>();
    function report(
      { lookup: { call, map, key }, advice, ...proposal }: Site,
      isNewShape?: boolean,
    ): void {
      reported.add(call);
      context.report({
        node: call,
        messageId: "twice",
        data: { map: labelOf(map), key: labelOf(key), advice },
        proposals: [proposal],
        isNewShape,
      });
    }

    function check(match: Site | undefined): void {
      const site = judged(match);
      if (site) report(bestFor(site), site.isNewShape);
    }

    const seen = new Set<Node>();
    function checkStatement(node: Node | undefined): void {
      if (!node || seen.has(node)) return;
      seen.add(node);
      if (node.type === Syntax.IfStatement)
        check(
          matchBranching(node) ??
            matchGuard(node) ??
            matchNamedGuard(node) ??
            matchAddAfter(node) ??
            matchGuardedInsert(node) ??
            matchPastDeclarations(node),
        );
      else if (node.type === Syntax.ExpressionStatement)
        check(
          matchBranching(node) ??
            matchAppendAndSetBack(node) ??
            matchSetBack(node) ??
            matchChangeAndSetBack(node) ??
            matchCopyAndAppend(node),
        );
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
        const site = reported.has(node) ? undefined : judged(matchHasThenGet(node));
        if (site) report(site, true);
      },
      WhileStatement(node) {
        check(matchAddAfter(node));
      },
      ForStatement(node) {
        check(matchAddAfter(node));
      },
      LogicalExpression(node) {
        check(matchAddingCondition(node));
      },
      ConditionalExpression(node) {
        check(matchFallback(node));
      },
    };
  },
});

/** The shortest rewrite that is safe, or else the shortest. Where no helper is, one `get` may be. */
function bestFor(site: Site): Site {
  const { call } = site.lookup;
  const [shorter, lesser] = [judged(site.shorter), judged(matchHasThenGet(call))];
  if (!shorter && !lesser) return site;
  const rewrites = [shorter, site, lesser].flatMap((each) => {
    const rewrite = each && buildRewrite(call, each);
    return rewrite ? { each, rewrite } : [];
  });
  return (rewrites.find(({ rewrite }) => isSafe(rewrite)) ?? rewrites[0])?.each ?? site;
}

/** The site with all that its receiver and key may change. Nothing, if they rule it out. */
function judged(site: Site | undefined): Site | undefined {
  if (!site) return undefined;
  const { map, key } = site.lookup;
  const builtIn = isBuiltIn(map, ...site.classNames);
  // In TypeScript, a receiver of unknown type may not fit the helper's signature.
  const isExactAnyway = site.suitsAnyMap && isSafe(site) && !fileOf(map).isTypeScript;
  if (builtIn === "no" || (builtIn === "unknown" && !isExactAnyway)) return undefined;
  // A key such as `map.size` is another one after the `set`.
  if (evaluatedWithGetters(key).some((part) => part !== key && isSameExpression(part, map)))
    return undefined;
  const repeatable = isRepeatable(key);
  if (repeatable === "no" || isRepeatable(map) === "no") return undefined;
  const proxied = site.makesSameCalls ? "no" : canBeProxied(map);
  if (proxied === "yes") return undefined;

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
  const typeChanges = ifTypedAsUnion(site);
  return {
    ...site,
    changes: [...(site.changes ?? []), ...keyChanges, ...proxyChanges, ...typeChanges],
  };
}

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
      matchBareGuard(probe) ??
      matchInsert(probe) ??
      matchSharedUse(probe))
  );
}
