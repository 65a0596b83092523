import { describeRule } from "../../core/rule";
import { splits } from "./clues";

export const meta = describeRule({
  name: "prefer-partition",
  description: "Prefer `partition` to splitting items in two by hand",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: {
    filters:
      "`{{source}}` is filtered twice, by a test and its opposite. Use partition({{source}}, …).",
    byHand: "This only sorts `{{source}}` into two arrays. Use partition({{source}}, …).",
  },
  clues: splits,
});
