// Signs that code changes something, where the shared evidence can only say "unknown".
import { drawsAtRandom, MUTATING_METHODS } from "../evidence";
import { globalCalleeOf, matchMethodCall } from "../matching/expressions";
import { contains, descendantsOf, isFunction, Syntax, type Node } from "../matching/nodes";
import { resolveConstant, variableOf } from "../matching/scopes";

/** Whether the code, or a function of this file that it calls, plainly changes or draws something. */
export function isPlainlyImpure(code: Node, entered: Set<Node> = new Set()): boolean {
  return descendantsOf(code).some((node) => {
    if (node.type === Syntax.AssignmentExpression) return !isLocal(node.left, code);
    if (node.type === Syntax.UpdateExpression) return !isLocal(node.argument, code);
    if (node.type !== Syntax.CallExpression)
      return "operator" in node && node.operator === "delete";
    const method = matchMethodCall(node);
    if (method) {
      const receiver = resolveConstant(method.receiver);
      const remembersPlace = "regex" in receiver && /[gy]/.test(receiver.regex.flags);
      if (MUTATING_METHODS.has(method.name) || method.name === "next" || remembersPlace)
        return true;
    }
    if (drawsAtRandom(node) || /^(?:Date\.now|Object\.assign)$/.test(globalCalleeOf(node) ?? ""))
      return true;
    const callee = resolveConstant(node.callee);
    return (
      isFunction(callee) && !entered.has(callee) && isPlainlyImpure(callee, entered.add(callee))
    );
  });
}

function isLocal(target: Node, code: Node): boolean {
  const declaration = variableOf(target)?.identifiers[0];
  return declaration !== undefined && contains(code, declaration);
}
