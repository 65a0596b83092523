import { describeRule } from "../../core/rule";
import { copies } from "./clues";

export const meta = describeRule({
  name: "no-accumulating-copy",
  description: "Disallow copying a whole accumulator in each round of a reducer or a loop",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: {
    copied:
      "`{{name}}` is copied whole each round, so ten times the items take a hundred times as long. {{advice}}.",
  },
  clues: copies,
});
