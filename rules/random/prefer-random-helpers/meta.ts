import { describeRule } from "../../core/rule";
import { callsOfMathRandom } from "../helpers/clues";

export const meta = describeRule({
  name: "prefer-random-helpers",
  description: "Prefer `randomItem`, `randomInt` and `shuffle` to arithmetic on `Math.random`",
  preset: "strict",
  findsBug: false,
  hasFixes: true,
  messages: {
    pick: "This picks an item by hand. Use {{use}}.",
    integer: "This makes a random integer by hand. Use {{use}}.",
    shuffle: "This loop is a Fisher–Yates shuffle. Use {{use}}.",
  },
  clues: callsOfMathRandom,
});
