import { matchLoopFold, matchReduceFold, type Fold } from "../../core/loops/fold";
import { contains, labelOf, type Node } from "../../core/matching/nodes";
import { variableOf, type Variable } from "../../core/matching/scopes";
import { defineRule } from "../../core/rule";
import { matchGuardedPushes } from "./absence";
import { matchFirstsFilter, matchFirstsFold } from "./duplicates";
import { matchHoistedSearch, matchRebuiltSet } from "./hoisting";
import { meta } from "./meta";
import type { Scan } from "./scan";
import { matchSearch } from "./search";

export default defineRule({
  ...meta,
  create(context) {
    const checked = new Set<Variable>();
    /** The last loop or call that is replaced whole, with the search inside it. */
    let replaced: Node | undefined;

    const report = (scan: Scan | undefined): void => {
      if (!scan) return;
      const data = { array: labelOf(scan.array), advice: scan.advice };
      context.report({
        node: scan.node,
        messageId: "scanned",
        data,
        proposals: [scan],
        covers: ["no-accumulating-copy"],
      });
    };
    const reportWhole = (scan: Scan | undefined): void => {
      replaced = scan?.node ?? replaced;
      report(scan);
    };
    const checkFold = (fold: Fold | undefined): void => {
      reportWhole(fold && matchFirstsFold(fold));
    };
    const checkLoop = (node: Node): void => {
      checkFold(matchLoopFold(node));
    };
    return {
      CallExpression(node) {
        reportWhole(matchFirstsFilter(node));
        checkFold(matchReduceFold(node));
        report(matchRebuiltSet(node));
        const search = matchSearch(node);
        if (!search || (replaced && contains(replaced, node))) return;
        report(matchHoistedSearch(search));
        const variable = variableOf(search.array);
        if (!variable || checked.has(variable)) return;
        checked.add(variable);
        report(matchGuardedPushes(variable));
      },
      ExpressionStatement: checkLoop,
      ForOfStatement: checkLoop,
      ForStatement: checkLoop,
    };
  },
});
