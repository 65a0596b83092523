// Signs that code changes something, where the shared evidence can only say "unknown".
import { globalCalleeOf } from "../shared/evidence/call-results";
import { drawsAtRandom } from "../shared/evidence/randomness";
import { matchMethodCall } from "../shared/matching/expressions";
import { contains, descendantsOf, isFunction, Syntax, type Node } from "../shared/matching/nodes";
import { resolveConstant, variableOf } from "../shared/matching/scopes";

const CHANGING_METHODS =
  /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear|next)$/;

/** Whether the code, or a function of this file that it calls, plainly changes or draws something. */
export function showsState(code: Node, entered: Set<Node> = new Set()): boolean {
  return descendantsOf(code).some((node) => {
    if (node.type === Syntax.AssignmentExpression) return !isLocal(node.left, code);
    if (node.type === Syntax.UpdateExpression) return !isLocal(node.argument, code);
    if (node.type !== Syntax.CallExpression)
      return "operator" in node && node.operator === "delete";
    const method = matchMethodCall(node);
    if (method) {
      const receiver = resolveConstant(method.receiver);
      const remembersPlace = "regex" in receiver && /[gy]/.test(receiver.regex.flags);
      if (CHANGING_METHODS.test(method.name) || remembersPlace) return true;
    }
    if (drawsAtRandom(node) || /^(?:Date\.now|Object\.assign)$/.test(globalCalleeOf(node) ?? ""))
      return true;
    const callee = resolveConstant(node.callee);
    return isFunction(callee) && !entered.has(callee) && showsState(callee, entered.add(callee));
  });
}

function isLocal(target: Node, code: Node): boolean {
  const declaration = variableOf(target)?.identifiers[0];
  return declaration !== undefined && contains(code, declaration);
}
