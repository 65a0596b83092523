import { withParameter } from "../core/fixing/callbacks";
import { labelOf } from "../core/matching/nodes";
import { offsetsOf } from "../core/matching/text";
import { defineRule } from "../core/rule";
import { countedArrays, ifReadAsLength } from "./helpers/counts";
import { matchCallback, matchMapping } from "./helpers/mappings";

export default defineRule({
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
    file.text.includes("lodash") ? offsetsOf(/\b(?:map|from)\b/g, file) : countedArrays(file),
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
              changes: [...(isNeverCalled ? ["the callback will run"] : []), ...countChanges],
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
