import { labelOf } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { matchAssignedChange } from "./assignment";
import type { Change } from "./change";
import { matchMappedChange } from "./mapping";

export default defineRule({
  name: "prefer-update",
  description: "Prefer `update` or `updateAll` to replacing an array's item by hand",
  preset: "strict",
  findsBug: false,
  hasFixes: true,
  messages: {
    byHand: "This copies `{{array}}` to replace an item. Use {{helper}}({{array}}, …).",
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
