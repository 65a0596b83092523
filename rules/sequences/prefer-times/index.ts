import { withParameter } from "../../core/fixing/callbacks";
import { ifTypedAny } from "../../core/loops/sources";
import { labelOf } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { ifFillerIsDropped, ifReadAsLength } from "../helpers/counts";
import { matchCallback, matchMapping } from "../helpers/mappings";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    return {
      CallExpression(node) {
        const mapping = matchMapping(node);
        const callback = mapping && matchCallback(mapping);
        if (!mapping || !callback) return;
        const { source, resultType } = mapping;
        const isArrayLike = mapping.isFrom && source.reader === "length";
        if (isArrayLike && callback.usesIndex && !context.options.indexed) return;
        const countChanges = ifReadAsLength(source);
        if (!countChanges) return;

        const isNeverCalled = source.items === "holes";
        context.report({
          node,
          messageId: isNeverCalled ? "neverCalled" : isArrayLike ? "arrayLike" : "throwAway",
          data: { count: labelOf(source.count) },
          // prefer-range may have a plainer way to say it.
          rank: 0,
          proposals: [
            {
              changes: [
                ...(isNeverCalled ? ["the callback will run"] : []),
                ...countChanges,
                ...ifFillerIsDropped(source),
                ...ifTypedAny(node),
              ],
              write(writer) {
                const { inline, index } = callback;
                const call = writer.call(
                  "times",
                  source.count,
                  inline ? withParameter(writer, inline, index) : mapping.callback,
                );
                const typeArgument = resultType ? `<${writer.keep(resultType)}>` : "";
                writer.replace(node, { ...call, callee: call.callee + typeArgument });
                if (source.imported) writer.release(source.imported);
              },
            },
          ],
        });
      },
    };
  },
});
