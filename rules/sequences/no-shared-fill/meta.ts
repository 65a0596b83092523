import { methodSearch, offsetsOf } from "../../core/matching/text";
import { CHECK_TESTS, describeRule } from "../../core/rule";

/** Nearly every fill is with a number, an empty string or a keyword. */
const FILL = methodSearch(
  ["fill"],
  /\((?!\s*(?:-?\s*[\d.]+|""|''|true|false|null|undefined)\s*[,)])/,
);

export const meta = describeRule({
  name: "no-shared-fill",
  description: "Disallow filling an array with one object or one random value",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    shared:
      "Every slot gets the same `{{value}}`, so a change to one shows in all. Make one for each, as times({{count}}, () => …) does.",
    written:
      "Every slot holds the one `{{value}}`, so the change on line {{line}} shows in all. Make one for each, as times({{count}}, () => …) does.",
    drawnOnce:
      "`{{value}}` is drawn once, so every slot gets the same value. Draw one for each, as times({{count}}, () => …) does.",
  },
  options: {
    schema: {
      ...CHECK_TESTS.schema,
      checkState: {
        description:
          "Also report a record of a view, such as React's state, to which no write is seen.",
        type: "boolean",
      },
    },
    defaults: { ...CHECK_TESTS.defaults, checkState: false },
    strict: { ...CHECK_TESTS.strict, checkState: true },
  },
  clues: (file) => offsetsOf(FILL, file),
});
