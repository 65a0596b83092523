import { matchReduction } from "../../core/loops/reduction";
import { variableOf, type Variable } from "../../core/matching/scopes";
import { defineRule } from "../../core/rule";
import { matchCopyOf } from "./copy";
import { matchLoopCopies, type Accumulation } from "./loop";
import { meta } from "./meta";
import { matchReducerCopies } from "./reducer";

export default defineRule({
  ...meta,
  create(context) {
    const report = (accumulation: Accumulation | undefined): void => {
      if (!accumulation) return;
      const { node, variable, proposals } = accumulation;
      const data = { name: variable.name, advice: proposals[0]?.title ?? "" };
      context.report({ node, messageId: "copied", data, proposals });
    };
    const seen = new Set<Variable>();
    return {
      CallExpression(node) {
        const reduction = matchReduction(node);
        report(reduction && matchReducerCopies(reduction));
      },
      AssignmentExpression({ left, right }) {
        const variable = variableOf(left);
        if (!variable || seen.has(variable) || !matchCopyOf(variable, right)) return;
        seen.add(variable);
        report(matchLoopCopies(variable));
      },
    };
  },
});
