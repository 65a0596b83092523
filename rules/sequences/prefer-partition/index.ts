import { labelOf, type Node } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import {
  matchAssignedFilters,
  matchDeclaredFilters,
  matchFiltersInArray,
  matchFiltersInObject,
} from "./filters";
import { matchLoop } from "./loop";
import { meta } from "./meta";
import { matchReduce } from "./reduce";
import type { Split } from "./split";

export default defineRule({
  ...meta,
  create(context) {
    const paired = new Set<Node>();
    const report = (messageId: "filters" | "byHand", split: Split | undefined): void => {
      if (!split) return;
      const data = { source: labelOf(split.source) };
      context.report({ node: split.node, messageId, data, proposals: [split] });
    };
    const checkLoop = (node: Node): void => {
      report("byHand", matchLoop(node));
    };
    return {
      ArrayExpression(node) {
        report("filters", matchFiltersInArray(node));
      },
      VariableDeclarator(node) {
        report("filters", matchDeclaredFilters(node, paired));
      },
      CallExpression(node) {
        report("byHand", matchReduce(node));
      },
      Property(node) {
        report("filters", matchFiltersInObject(node));
      },
      ExpressionStatement(node) {
        report("filters", matchAssignedFilters(node, paired));
        checkLoop(node);
      },
      ForOfStatement: checkLoop,
      ForStatement: checkLoop,
    };
  },
});
