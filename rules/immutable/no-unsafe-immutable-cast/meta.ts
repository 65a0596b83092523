import { describeRule } from "../../core/rule";
import { collectionCasts } from "./clues";

export const meta = describeRule({
  name: "no-unsafe-immutable-cast",
  description: "Disallow casts that claim or drop a collection's immutability",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    claimed:
      "This cast calls `{{name}}` immutable, and the compiler checks nothing of it. Use asImmutableArray({{name}}).",
    widened:
      "This cast changes the item type of `{{name}}` unchecked. Use castUp<{{item}}>(…), which the compiler checks.",
    retyped:
      "Nothing checks that the items of `{{name}}` are `{{item}}`. Use castArray({{name}}, guard).",
    writtenLater:
      "`{{name}}` is changed on line {{line}}, and this read-only view changes with it. Copy it with {{helper}}({{name}}).",
    dropped: "`{{name}}` is {{access}}, and this cast lets it be changed. Copy it with {{copy}}.",
    changed:
      "`{{name}}` is {{access}}, and is changed through this cast on line {{line}}. Copy it with {{copy}}.",
    sentinel:
      "`{{name}}` is an empty value that is shared, and through this cast it {{outcome}}. Declare what takes it read-only, or start from a new one.",
    branded:
      "`{{name}}` is {{access}}, and this cast lets it be changed. To retype its items, cast to a read-only type.",
    writtenThrough:
      "`{{name}}` is {{access}}, and is changed through this cast. Declare it mutable, or change a copy.",
  },
  options: {
    schema: {
      checkUnwritten: {
        description: "Also report a cast to a mutable type through which no write is seen.",
        type: "boolean",
      },
    },
    defaults: { checkUnwritten: false },
    strict: { checkUnwritten: true },
  },
  clues: collectionCasts,
});
