import { matchLoopFold, matchReduceFold, type Fold } from "../../core/loops/fold";
import { labelOf, type Node } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { matchGrouping, matchUniqueFilter, type Grouping } from "./grouping";
import { meta } from "./meta";

const DEEDS: Readonly<Record<Grouping["helper"], string>> = {
  groupBy: "groups",
  "Map.groupBy": "groups",
  countBy: "counts",
  keyBy: "indexes",
  uniqueBy: "drops the duplicates of",
};

export default defineRule({
  ...meta,
  create(context) {
    const report = (grouping: Grouping | undefined): void => {
      if (!grouping) return;
      const { node, helper, source } = grouping;
      context.report({
        node,
        messageId: "byHand",
        data: { deed: DEEDS[helper], helper, source: labelOf(source) },
        proposals: [grouping],
        covers: ["no-double-lookup", "no-accumulating-copy"],
      });
    };
    const checkFold = (fold: Fold | undefined): void => {
      report(fold && matchGrouping(fold, context.options.keyBy));
    };
    const checkLoop = (node: Node): void => {
      checkFold(matchLoopFold(node));
    };
    return {
      CallExpression(node) {
        checkFold(matchReduceFold(node));
        report(matchUniqueFilter(node));
      },
      ExpressionStatement: checkLoop,
      ForOfStatement: checkLoop,
      ForStatement: checkLoop,
    };
  },
});
