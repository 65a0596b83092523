// The code that runs while a copy is in use, and whether it can change what was copied.
import {
  hasOwnSideEffect,
  isAlways,
  isAlwaysByType,
  isBuiltIn,
  isOnly,
  isReadInPlace,
  isShared,
  isTyped,
  itemTypeOf,
  NUMBER,
  PRIMITIVE,
  runsWithin,
  usageOfPath,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isInvocation } from "../../core/matching/calls";
import { isSpread, matchMethodCall, methodCalledOn } from "../../core/matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  isFunction,
  runnerOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  globalNameOf,
  reassignmentsOf,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import { siblingsOf } from "../../core/matching/statements";

export interface Lifetime {
  /** The copy itself, or each mention of the constant that holds it. */
  readonly reads: readonly Node[];
  readonly code: readonly Node[];
}

/** Undefined unless the copy is only read, and is done with when its block ends. */
export function lifetimeOf(copy: Node): Lifetime | undefined {
  const user = consumerOf(copy);
  if (user.type !== Syntax.VariableDeclarator) {
    const reader = methodCalledOn(copy)?.node ?? user;
    return isOnlyRead(copy) ? { reads: [copy], code: [reader] } : undefined;
  }
  const variable = variableOf(user.id);
  const isPlain = variable && user.parent.kind !== "var" && !user.id.typeAnnotation;
  if (!isPlain || isShared(variable) || reassignmentsOf(variable).length > 0) return undefined;
  const reads = usesOf(variable);
  const isNow = (read: Node): boolean => runsWithin(read, runnerOf(copy)) && isOnlyRead(read);
  if (reads.length === 0 || !reads.every(isNow)) return undefined;
  const statements = siblingsOf(user.parent);
  const last = statements.findLastIndex((statement) =>
    reads.some((read) => contains(statement, read)),
  );
  const code = statements.slice(statements.indexOf(user.parent), last + 1);
  return reads.every((read) => code.some((statement) => contains(statement, read)))
    ? { reads, code }
    : undefined;
}

/** A comparison sees the array's identity, a type query its type, and an iterator reads it later. */
function isOnlyRead(value: Node): boolean {
  const user = consumerOf(value);
  const method = methodCalledOn(value)?.name;
  const isLazy = /^(?:keys|values|entries)$/.test(method ?? "");
  const isAboutItself = [
    Syntax.BinaryExpression,
    Syntax.TSTypeQuery,
    Syntax.ForInStatement,
  ].includes(user.type);
  const isInObject = isSpread(user) && user.parent.type === Syntax.ObjectExpression;
  const isPassed = isInvocation(user);
  const isNamedProperty =
    user.type === Syntax.MemberExpression &&
    !method &&
    (user.computed
      ? isAlwaysByType(user.property, NUMBER) !== "yes"
      : user.property.name !== "length");
  // A copy of a tuple is a tuple there, which can fill parameters.
  const isArguments = isSpread(user) && "arguments" in user.parent && isTyped(fileOf(value));
  return (
    value.parent === user &&
    isReadInPlace(value) &&
    !(isLazy || isAboutItself || isInObject || isPassed || isNamedProperty || isArguments)
  );
}

/** "coercion" is left for an operand that may be an object, whose `valueOf` would run. */
export function mutationDuring(
  source: Node,
  copy: Node,
  { reads, code }: Lifetime,
  holdsPrimitives: boolean,
): "none" | "coercion" | "change" {
  if (isUnreachable(source)) return "none";
  const isOwn = (node: Node): boolean => node === copy || reads.includes(node);
  const risky = code
    .flatMap((part) => descendantsOf(part, (node) => node !== copy))
    .filter((node) => node !== copy && !isReading(node, isOwn) && hasOwnSideEffect(node) !== "no")
    .filter((node) => !(holdsPrimitives && convertsOwnItems(node, isOwn)));
  const isCoercion = (node: Node): boolean =>
    [Syntax.BinaryExpression, Syntax.TemplateLiteral].includes(node.type) ||
    (node.type === Syntax.UnaryExpression && node.operator !== "delete") ||
    (node.type === Syntax.AssignmentExpression && node.left.type === Syntax.Identifier) ||
    joinsObjects(node) ||
    (node.type === Syntax.CallExpression &&
      globalNameOf(matchMethodCall(node)?.receiver ?? node) === "Math");
  if (risky.length === 0) return "none";
  return risky.every(isCoercion) ? "coercion" : "change";
}

/** An array that this file builds, never changes and never hands on. */
function isUnreachable(source: Node): boolean {
  const variable = variableOf(source);
  const init =
    variable && reassignmentsOf(variable).length === 0 ? declaratorOf(variable)?.init : undefined;
  if (!init || unwrap(init).type !== Syntax.ArrayExpression) return false;
  const { writes, escapes } = usageOfPath(source);
  return writes.length === 0 && escapes.length === 0;
}

/** What counts as an effect elsewhere, and cannot touch an array's items. */
function isReading(node: Node, isOwn: (node: Node) => boolean): boolean {
  switch (node.type) {
    case Syntax.AssignmentExpression:
      return (
        node.left.type === Syntax.Identifier &&
        (/^(?:[?|&]{2})?=$/.test(node.operator) || isAlways(node.right, PRIMITIVE) === "yes")
      );
    case Syntax.UpdateExpression:
      return node.argument.type === Syntax.Identifier;
    case Syntax.ThrowStatement:
      return true;
    case Syntax.NewExpression:
      return (
        /^(?:Range|Type)?Error$/.test(globalNameOf(node.callee) ?? "") &&
        node.arguments.every((argument) => isAlways(argument, PRIMITIVE) === "yes")
      );
    case Syntax.ForOfStatement:
      return !node.await && node.left.type === Syntax.VariableDeclaration && isOwn(node.right);
    case Syntax.SpreadElement:
      return isOwn(node.argument);
    case Syntax.ArrayPattern:
      return node.parent.type === Syntax.VariableDeclarator && isOwn(node.parent.init ?? node);
    case Syntax.CallExpression: {
      const method = matchMethodCall(node);
      if (!method || !isReadInPlace(method.receiver)) return false;
      if (joinsObjects(node)) return false;
      // An inline callback is searched with the rest of the code.
      const isHarmless = (argument: Node): boolean =>
        isFunction(argument) || globalNameOf(argument) === "Boolean" || !takesCallback(method.name);
      const isArray =
        isOwn(method.receiver) || isBuiltIn(method.receiver, "Array", "ReadonlyArray") === "yes";
      return isArray && method.args.slice(0, 1).every(isHarmless);
    }
    default:
      return false;
  }
}

/** `copy.join()`, or `sum += item` in a loop over the copy. */
function convertsOwnItems(node: Node, isOwn: (node: Node) => boolean): boolean {
  const join = matchMethodCall(node, "join");
  if (join) return isOwn(join.receiver);
  if (node.type !== Syntax.AssignmentExpression || node.left.type !== Syntax.Identifier)
    return false;
  const item = variableOf(node.right);
  const loop = item && reassignmentsOf(item).length === 0 && declaratorOf(item)?.parent.parent;
  return loop ? loop.type === Syntax.ForOfStatement && isOwn(loop.right) : false;
}

function joinsObjects(node: Node): boolean {
  const array = matchMethodCall(node, "join")?.receiver;
  return array !== undefined && !isOnly(itemTypeOf(array), PRIMITIVE);
}

function takesCallback(method: string): boolean {
  return !/^(?:at|concat|flat|includes|indexOf|join|lastIndexOf|slice|toSpliced|with)$/.test(
    method,
  );
}
