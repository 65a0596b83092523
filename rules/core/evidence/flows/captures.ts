// A group of a regular expression that takes no part in a match gives `undefined`, and is typed as a string.
import { globalCalleeOf, matchMethodCall, propertyName } from "../../matching/expressions";
import { consumerOf, Syntax, type Node } from "../../matching/nodes";
import { resolveConstant } from "../../matching/scopes";

/** Whether the node is a match, its `groups` or the result of a `split`, and may have such a gap. */
export function mayListUnmatched(node: Node): boolean {
  if (node.type === Syntax.MemberExpression)
    return propertyName(node) === "groups" && mayListUnmatched(resolveConstant(node.object));
  const call = matchMethodCall(node, "exec", "match", "matchAll", "split");
  const pattern = call?.name === "exec" ? call.receiver : call?.args[0];
  return pattern !== undefined && mayLeaveUnmatched(pattern);
}

/** The same of the arguments after the first, if the function is a callback of `replace`. */
export function mayBeGivenUnmatched(callback: Node): boolean {
  const [pattern] = matchMethodCall(consumerOf(callback), "replace", "replaceAll")?.args ?? [];
  return pattern !== undefined && mayLeaveUnmatched(pattern);
}

function mayLeaveUnmatched(expression: Node): boolean {
  const node = resolveConstant(expression);
  if (!("regex" in node)) return "callee" in node && globalCalleeOf(node) === "RegExp";
  const pattern = node.regex.pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, "x");
  return /\((?!\?(?:[:=!]|<[=!]))/.test(pattern) && /\||\)(?:[?*]|\{0)|\(\?<?!/.test(pattern);
}
