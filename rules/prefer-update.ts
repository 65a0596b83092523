import { defineRule } from "./shared/define-rule";
import { labelOf } from "./shared/matching/nodes";
import { matchAssignedChange } from "./update/assignment";
import type { Change } from "./update/change";
import { matchMappedChange } from "./update/mapping";

export default defineRule({
  name: "prefer-update",
  meta: {
    type: "suggestion",
    docs: {
      description: "Prefer `update` or `updateAll` to replacing an array's item by hand",
      preset: "strict",
    },
    fixable: "code",
    messages: {
      byHand: "This copies `{{array}}` to replace an item. Use {{helper}}({{array}}, …).",
    },
  },
  clues: ({ text }) => /\bfindIndex\b/.test(text) || (/\bmap\b/.test(text) && /[!=]=/.test(text)),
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
