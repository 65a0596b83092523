import { describeRule } from "../../core/rule";
import { pairedLookups } from "./clues";

export const meta = describeRule({
  name: "no-double-lookup",
  description: "Disallow looking up one key twice in a Map or Set",
  preset: "recommended",
  findsBug: false,
  hasFixes: true,
  messages: { twice: "`{{map}}` is searched twice for `{{key}}`. Use {{advice}}." },
  clues: pairedLookups,
});
