import { describeRule } from "../../core/rule";
import { repeatedSearches } from "./clues";

export const meta = describeRule({
  name: "no-repeated-scan",
  description: "Disallow searching a whole array again for each item",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: { scanned: "`{{array}}` is gone through again for each item. Use {{advice}}." },
  clues: repeatedSearches,
});
