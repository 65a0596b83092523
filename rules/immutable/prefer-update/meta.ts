import { describeRule } from "../../core/rule";

export const meta = describeRule({
  name: "prefer-update",
  description: "Prefer `update` or `updateAll` to replacing an array's item by hand",
  preset: "strict",
  findsBug: false,
  hasFixes: true,
  messages: {
    byHand: "This copies `{{array}}` to replace an item. Use {{helper}}({{array}}, …).",
  },
  clues: ({ text }) => /\bfindIndex\b/.test(text) || (/\bmap\b/.test(text) && /[!=]=/.test(text)),
});
