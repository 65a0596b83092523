import { offsetsOf } from "../../core/matching/text";
import { describeRule } from "../../core/rule";
import { countedArrays } from "../helpers/clues";

export const meta = describeRule({
  name: "prefer-times",
  description: "Prefer `times` to a throw-away range that is then mapped",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: {
    throwAway: "This array is built only to be mapped. Use times({{count}}, …).",
    arrayLike: "`Array.from` is slow at calling a function so many times. Use times({{count}}, …).",
    neverCalled:
      "`map` skips the holes of `Array({{count}})`, so its callback never runs. Use times({{count}}, …).",
  },
  options: {
    schema: {
      indexed: {
        description: "Also report `Array.from({ length }, f)` when `f` uses the index.",
        type: "boolean",
      },
    },
    defaults: { indexed: false },
    strict: { indexed: true },
  },
  clues: (file) =>
    file.text.includes("lodash") && file.text.includes("range")
      ? offsetsOf(/\b(?:map|from)\b/g, file)
      : countedArrays(file),
});
