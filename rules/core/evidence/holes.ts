import { runtimeCallOf } from "../importing/runtime-imports";
import { matchCountedArray } from "../matching/counting";
import { globalCalleeOf, matchMethodCall, propertyName } from "../matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../matching/nodes";
import { declaratorOf, isWritten, resolveConstant, variableOf } from "../matching/scopes";
import { fieldOf } from "./escapes/fields";
import { mentionsOf } from "./escapes/usage";
import { anyOf, UNDEFINED, type Answer } from "./kinds";
import { possibleKinds } from "./types/file-type";
import { itemTypeOf } from "./values";

const FULL_GLOBALS = /^(?:Array\.(?:from|of)|Object\.(?:keys|values|entries))$/;
const FULL_METHODS = /^(?:filter|flat|flatMap|split|toArray|toReversed|toSorted|toSpliced|with)$/;
const HOLE_KEEPING_METHODS = /^(?:map|reverse|slice|sort)$/;
const DEEPEST_CHAIN = 8;

/** Can the array be sparse? `filter`, `map` and `forEach` skip a hole, and iterating does not. */
export function canHaveHoles(array: Node, depth = 0): Answer {
  const [variable, mentions] = [variableOf(array), mentionsOf(array)];
  const later = mentions.map(makesHole);
  const assigned = mentions
    .filter(isWritten)
    .map(consumerOf)
    .map((write) => (write.type === Syntax.AssignmentExpression ? write.right : undefined));
  const first = variable ? declaratorOf(variable)?.init : fieldOf(array)?.initializer;
  const isAssignedHoles = [first, ...assigned].some((value) => value && hasHolesInSight(value));
  const built = isAssignedHoles ? "yes" : isBuiltWithHoles(resolveConstant(array), depth);
  // A hole reads as `undefined`, so a true type that leaves that out leaves holes out.
  const declared = (): Answer => (possibleKinds(itemTypeOf(array)) & UNDEFINED ? "unknown" : "no");
  return anyOf([built ?? declared(), ...later]);
}

function isBuiltWithHoles(value: Node, depth: number): Answer | undefined {
  if (hasHolesInSight(value)) return "yes";
  if (value.type === Syntax.ArrayExpression) return "no";
  if (value.type !== Syntax.CallExpression) return undefined;
  if (FULL_GLOBALS.test(globalCalleeOf(value) ?? "") || runtimeCallOf(value) === "times")
    return "no";
  const method = matchMethodCall(value);
  if (!method || depth > DEEPEST_CHAIN) return undefined;
  const { name, args, receiver } = method;
  if (FULL_METHODS.test(name) || (name === "fill" && args.length === 1)) return "no";
  if (name === "concat") return [receiver, ...args].some(hasHolesInSight) ? "yes" : undefined;
  return HOLE_KEEPING_METHODS.test(name) ? canHaveHoles(receiver, depth + 1) : undefined;
}

function hasHolesInSight(node: Node): boolean {
  const value = resolveConstant(node);
  return value.type === Syntax.ArrayExpression
    ? value.elements.includes(null)
    : matchCountedArray(value)?.items === "holes";
}

/** `delete xs[i]` does; assigning `xs[i]` or `xs.length` may. */
function makesHole(mention: Node): Answer {
  const member = consumerOf(mention);
  const isTarget =
    member.type === Syntax.MemberExpression &&
    member.object === wrapped(mention) &&
    (member.computed || propertyName(member) === "length") &&
    isWritten(member);
  if (!isTarget) return "no";
  return consumerOf(member).type === Syntax.UnaryExpression ? "yes" : "unknown";
}
