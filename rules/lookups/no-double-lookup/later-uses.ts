// `get` has `undefined` in its type, and what replaces it does not. The code that takes the result
// must still type-check, and should be left with no `!`, `?.` or test that has nothing to do.
import {
  canBeByType,
  declaredValues,
  FALSY,
  holdersTypedBy,
  NULLISH,
  possibleKinds,
  UNDEFINED,
  type Kinds,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { matchAssignment } from "../../core/matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  isWritten,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { matchPresenceTest } from "./probe";

/** Whether a write needs `undefined` in its variable's type. */
export function mayAssignUndefined(write: Node): boolean {
  const user = consumerOf(write);
  const assignment = matchAssignment(user);
  if (assignment) return canBeByType(assignment.right, UNDEFINED) !== "no";
  return user.type !== Syntax.AssignmentExpression && user.type !== Syntax.UpdateExpression;
}

/** Whether the result gives its type to something that may later be emptied. */
export function isEmptiedLater(result: Node): boolean {
  const { mentions, isPrescribed } = holdersTypedBy(result);
  return isPrescribed || mentions.filter(isWritten).some(mayAssignUndefined);
}

/** The reads of the variable that the result is put in, if they all see that result. */
export function readsOf(result: Node): readonly Node[] {
  const variable = variableGiven(result);
  // A `var` can be read before it is assigned.
  const isConstant =
    variable &&
    reassignmentsOf(variable).length === 0 &&
    declaratorOf(variable)?.parent.kind !== "var";
  return isConstant ? usesOf(variable) : [];
}

/** Whether the value is tested for a miss that none of the map's values can be taken for. */
export function isTestedInVain(value: Node, map: Node): boolean {
  const user = consumerOf(value);
  if (user.type === Syntax.MemberExpression || user.type === Syntax.CallExpression) {
    const chain = isFollowedBy(wrapped(value), "?.") ? chainAround(user) : undefined;
    return chain !== undefined && consumerOf(chain).type === Syntax.LogicalExpression;
  }
  const missesOn = missesTestedBy(user, wrapped(value));
  return missesOn !== 0 && (missesOn & possibleKinds(declaredValues(map))) === 0;
}

/** Takes the `!` or `?.` off a value that is never nullish. */
export function dropMissHandling(writer: Writer, value: Node): void {
  const { parent } = value;
  if (parent?.type === Syntax.TSNonNullExpression)
    writer.replaceRange(value, [parent.range[1] - 1, parent.range[1]], "");
  dropOptionalChaining(writer, value);
}

export function dropOptionalChaining(writer: Writer, value: Node): void {
  const user = consumerOf(value);
  const token = fileOf(value).sourceCode.getTokenAfter(wrapped(value));
  if (token?.value !== "?.") return;
  const isDot = user.type === Syntax.MemberExpression && !user.computed;
  writer.replaceRange(value, token.range, isDot ? "." : "");
}

/** The variable that is declared with the result, and takes its type from it. */
function variableGiven(result: Node): Variable | undefined {
  const { parent } = result;
  return fileOf(result).isTypeScript &&
    parent?.type === Syntax.VariableDeclarator &&
    !parent.id.typeAnnotation
    ? variableOf(parent.id)
    : undefined;
}

function missesTestedBy(user: Node, value: Node): Kinds {
  if (user.type === Syntax.BinaryExpression) return matchPresenceTest(user)?.missesOn ?? 0;
  const isCondition =
    ("test" in user && user.test === value) ||
    (user.type === Syntax.UnaryExpression && user.operator === "!") ||
    (user.type === Syntax.LogicalExpression && (user.left === value || user.operator === "&&"));
  if (!isCondition) return 0;
  return "operator" in user && user.operator === "??" ? NULLISH : FALSY;
}

function isFollowedBy(node: Node, token: string): boolean {
  return fileOf(node).sourceCode.getTokenAfter(node)?.value === token;
}

function chainAround(node: Node | undefined): Node | undefined {
  return !node || node.type === Syntax.ChainExpression ? node : chainAround(node.parent);
}
