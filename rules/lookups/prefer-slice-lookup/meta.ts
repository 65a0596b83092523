import { describeRule } from "../../core/rule";

export const meta = describeRule({
  name: "prefer-slice-lookup",
  description: "Prefer `sliceLookup` to cutting a string only to look it up",
  preset: "all",
  findsBug: false,
  hasFixes: true,
  messages: {
    sliced:
      "A piece of `{{text}}` is cut out only to be looked up. Make one sliceLookup({{table}}), and call {{method}}({{text}}, start, end) on it.",
  },
  clues: ({ text }) => /\b(?:slice|substring)\b/.test(text) && /\b(?:get|has)\b/.test(text),
});
