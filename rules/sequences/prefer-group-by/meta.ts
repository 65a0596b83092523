import { describeRule } from "../../core/rule";
import { fillings } from "./clues";

export const meta = describeRule({
  name: "prefer-group-by",
  description:
    "Prefer `groupBy`, `countBy` and `uniqueBy` to a loop that only fills a new collection",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: { byHand: "This only {{deed}} `{{source}}`. Use {{helper}}({{source}}, …)." },
  options: {
    schema: {
      keyBy: {
        description: "Also report a loop that only sets one entry for each item.",
        type: "boolean",
      },
    },
    defaults: { keyBy: false },
    strict: { keyBy: true },
  },
  clues: fillings,
});
