import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax, type Node } from "../../core/matching/nodes";
import { defineRule } from "../../core/rule";
import { isTestFile } from "../../core/test-files";
import { drawFrom, matchDraw } from "../helpers/draws";
import { isCryptoFallback } from "../helpers/fallbacks";
import { coinSort } from "./coin-sort";
import { biasOf } from "../helpers/bias";
import { meta } from "./meta";
import { modulo } from "./modulo";

export default defineRule({
  ...meta,
  create({ file, options, report }) {
    const check = (node: Node): void => {
      const finding = node.type === Syntax.CallExpression ? biasOfCall(node) : modulo(node);
      if (finding && (options.checkTests || !isTestFile(file)) && !isCryptoFallback(node))
        report(finding);
    };
    return { CallExpression: check, BinaryExpression: check };
  },
});

function biasOfCall(call: TSESTree.CallExpression): ReturnType<typeof biasOf | typeof coinSort> {
  const exact = matchDraw(call);
  const draw = exact?.rounding === "exact" ? exact : drawFrom(call);
  return draw ? biasOf(draw) : coinSort(call);
}
