import { describeRule } from "../../core/rule";

export const meta = describeRule({
  name: "prefer-frozen",
  description: "Prefer a frozen collection for a module's Map or Set that never changes",
  preset: "all",
  findsBug: false,
  hasFixes: true,
  messages: {
    constant: "Nothing changes `{{name}}`. Use toFrozen{{kind}}(…), so that nothing can.",
  },
  clues: ({ text }) => /\bnew\b/.test(text) && /\b(?:Map|Set)\b/.test(text),
});
