import { canBe, drawsAtRandom, isBuiltIn, OBJECT, TYPED_ARRAYS } from "../../core/evidence";
import { matchCountedArray } from "../../core/matching/counting";
import { isLiteral, isPath, matchMethodCall } from "../../core/matching/expressions";
import { evaluatedIn, labelOf, Syntax, unwrap } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { isTestFile } from "../../core/test-files";
import { meta } from "./meta";
import { makesObject } from "./new-objects";
import { copierFor, timesFor } from "./rewrites";
import { isOnlyFiller, isRecordOfView, slotWritesOf } from "./slots";

export default defineRule({
  ...meta,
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
          (!options.checkState && isRecordOfView(node, value));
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
