import { describeRule } from "../../core/rule";

export const meta = describeRule({
  name: "prefer-as-array",
  description: "Prefer `asArray` to a copy that is only read",
  preset: "all",
  findsBug: false,
  hasFixes: true,
  messages: {
    needlessCopy:
      "This copy of `{{source}}` is only read. Use asArray({{source}}), which does not copy an array.",
  },
  clues: ({ text }) => /\[\s*(?:\.\.\.|\/[/*])/.test(text) || /\bArray\b[^;]*?\bfrom\b/.test(text),
});
