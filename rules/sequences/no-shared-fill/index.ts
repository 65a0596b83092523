import { canBe, drawsAtRandom, isBuiltIn, OBJECT, TYPED_ARRAYS } from "../../core/evidence";
import { matchCountedArray } from "../../core/matching/counting";
import { isLiteral, isPath, matchMethodCall } from "../../core/matching/expressions";
import { evaluatedIn, labelOf, Syntax, unwrap } from "../../core/matching/nodes";
import { methodSearch, offsetsOf } from "../../core/matching/text";
import { defineRule } from "../../core/rule";
import { CHECK_TESTS, isTestFile } from "../../core/test-files";
import { makesObject } from "./new-objects";
import { copierFor, timesFor } from "./rewrites";
import { isOnlyFiller, isRecordInState, slotWritesOf } from "./slots";

/** Nearly every fill is with a number, an empty string or a keyword. */
const FILL = methodSearch(
  ["fill"],
  /\((?!\s*(?:-?\s*[\d.]+|""|''|true|false|null|undefined)\s*[,)])/,
);

export default defineRule({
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
        description: "Also report a flat record in React's state to which no write is seen.",
        type: "boolean",
      },
    },
    defaults: { ...CHECK_TESTS.defaults, checkState: false },
    strict: { ...CHECK_TESTS.strict, checkState: true },
  },
  clues: (file) => offsetsOf(FILL, file),
  create({ report, file, options }) {
    return {
      CallExpression(node) {
        const fill = matchMethodCall(node, "fill");
        const value = fill?.args[0];
        if (!fill || !value || unwrap(value).type === Syntax.Literal) return;
        const [isNamed, isFresh] = [isPath(value), makesObject(value)];
        const isDrawn = !isNamed && !isFresh && evaluatedIn(value).some(drawsAtRandom);
        if (!isNamed && (!(isFresh || isDrawn) || isOnlyFiller(node, isFresh))) return;
        // An object with a name may be shared on purpose, and so may any value in a test.
        const needsWrite =
          isNamed ||
          (!options.checkTests && isTestFile(file)) ||
          (!options.checkState && isRecordInState(node, value));
        const writes = needsWrite && !isDrawn ? slotWritesOf(fill, value) : [];
        if (needsWrite && (writes.length === 0 || canBe(value, OBJECT) === "no")) return;

        const counted = matchCountedArray(fill.receiver);
        const arrays = isDrawn ? ["Array", ...TYPED_ARRAYS] : ["Array"];
        // Canvases, shapes and forms have a `fill` too.
        if (!counted && isBuiltIn(fill.receiver, ...arrays) !== "yes") return;
        if (counted && [0, 1].some((count) => isLiteral(counted.count, count))) return;
        const copy =
          isNamed && !writes.some(({ isNested }) => isNested) ? copierFor(value) : undefined;
        report({
          node,
          messageId: isNamed ? "written" : isFresh ? "shared" : "drawnOnce",
          data: {
            value: labelOf(value),
            count: counted ? labelOf(counted.count) : "n",
            line: String(writes[0]?.node.loc.start.line),
          },
          proposals:
            counted && (copy || !isNamed) ? timesFor(fill, counted, value, copy) : undefined,
        });
      },
    };
  },
});
