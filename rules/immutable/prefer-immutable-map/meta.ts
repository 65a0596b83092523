import { describeRule } from "../../core/rule";

export const meta = describeRule({
  name: "prefer-immutable-map",
  description: "Prefer a persistent collection to copying a Map or Set for each change",
  preset: "strict",
  findsBug: false,
  hasFixes: false,
  messages: {
    copied:
      "All of `{{name}}` is copied for each change. An Immutable{{kind}} shares what stays the same; if no earlier version is needed, change one {{kind}} in place.",
  },
  clues: ({ text }) => /\bnew\b/.test(text) && /\b(?:Map|Set)\b/.test(text),
});
