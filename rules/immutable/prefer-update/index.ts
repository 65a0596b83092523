import { labelOf } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { matchAssignedChange } from "./assignment";
import type { Change } from "./change";
import { matchMappedChange } from "./mapping";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    const report = (change: Change | undefined): void => {
      if (!change) return;
      const data = { array: labelOf(change.array), helper: change.helper };
      context.report({ node: change.node, messageId: "byHand", data, proposals: [change] });
    };
    return {
      CallExpression(node) {
        report(matchMappedChange(node));
      },
      VariableDeclaration(node) {
        report(matchAssignedChange(node));
      },
    };
  },
});
