import { methodSearch, offsetsOf } from "../../core/matching/text";
import { describeRule } from "../../core/rule";

const FREEZE = methodSearch(["freeze"]);

export const meta = describeRule({
  name: "no-ineffective-freeze",
  description: "Disallow `Object.freeze` on a Map or Set, which stays writable",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    ineffective:
      "`Object.freeze` does nothing for a {{kind}}: `{{method}}`, `delete` and `clear` still work. Use toFrozen{{kind}}(…).",
  },
  clues: (file) => offsetsOf(FREEZE, file),
});
