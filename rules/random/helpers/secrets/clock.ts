import { matchConstruction, matchMethodCall } from "../../../core/matching/expressions";
import { globalPathOf } from "../../../core/matching/imports";
import { evaluatedIn, isReference, Syntax, type Node } from "../../../core/matching/nodes";
import { resolveConstant } from "../../../core/matching/scopes";
import { lastNameOf } from "../bindings";

/** Whether the expression, or a constant that it names, is worked out from the time. */
export function readsClock(node: Node): boolean {
  return ingredientsOf(node).some(
    (part) =>
      matchConstruction(part, "Date")?.length === 0 ||
      (part.type === Syntax.CallExpression &&
        (/^(?:Date\.now|process\.hrtime(?:\.bigint)?)$/.test(globalPathOf(part.callee) ?? "") ||
          isPerformance(matchMethodCall(part, "now")?.receiver))),
  );
}

function isPerformance(owner: Node | undefined): boolean {
  return owner !== undefined && lastNameOf(owner) === "performance";
}

/** What evaluating the expression evaluates, with the values of the constants that it names. */
export function ingredientsOf(node: Node): Node[] {
  return evaluatedIn(node).flatMap((part) =>
    isReference(part) ? evaluatedIn(resolveConstant(part)) : part,
  );
}
