import { describeRule } from "../../core/rule";
import { countedArrays } from "../helpers/clues";

export const meta = describeRule({
  name: "prefer-range",
  description: "Prefer `range` or `sequence` to an array that is built only to count",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: { counts: "This array is built only to count. Use {{call}}." },
  clues: countedArrays,
});
