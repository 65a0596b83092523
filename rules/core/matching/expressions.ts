import { perFile } from "../memory";
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { consumerOf, isFunction, isReference, Syntax, unwrap, wrapped, type Node } from "./nodes";
import { globalNameOf, variableOf } from "./scopes";

export interface MethodCall {
  readonly node: TSESTree.CallExpression;
  readonly receiver: Node;
  readonly name: string;
  readonly args: readonly Node[];
}

/** The name of a property that is known without running anything. Private names keep their `#`. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === Syntax.Literal) return String(key.value);
  if (key.type === Syntax.PrivateIdentifier) return `#${key.name}`;
  return key.type === Syntax.Identifier && !computed ? key.name : undefined;
}

export function propertyName(member: TSESTree.MemberExpression): string | undefined {
  return keyName(member.property, member.computed);
}

/** `receiver.name(…args)`, under one of `names` if any are given, with no `?.` and no spread. */
export function matchMethodCall(node: Node, ...names: string[]): MethodCall | undefined {
  const call = unwrap(node);
  if (call.type !== Syntax.CallExpression || call.optional) return undefined;
  const callee = unwrap(call.callee);
  if (callee.type !== Syntax.MemberExpression || callee.optional) return undefined;
  const name = propertyName(callee);
  if (name === undefined || (names.length > 0 && !names.includes(name))) return undefined;
  if (call.arguments.some(isSpread)) return undefined;
  return { node: call, receiver: callee.object, name, args: call.arguments };
}

/** A method of a global, such as `Array.from(…)`. */
export function matchStaticCall(
  node: Node,
  global: string,
  ...names: string[]
): MethodCall | undefined {
  const call = matchMethodCall(node, ...names);
  return call && globalNameOf(call.receiver) === global ? call : undefined;
}

/** The arguments of `new Name(…)`, where `Name` is that global. */
export function matchConstruction(node: Node, ...names: string[]): readonly Node[] | undefined {
  const inner = unwrap(node);
  const matches =
    inner.type === Syntax.NewExpression &&
    names.includes(globalNameOf(inner.callee) ?? "") &&
    !inner.arguments.some(isSpread);
  return matches ? inner.arguments : undefined;
}

/** The items of an array literal with no hole and no spread. */
export function matchArrayItems(node: Node): readonly Node[] | undefined {
  const array = unwrap(node);
  if (array.type !== Syntax.ArrayExpression) return undefined;
  const items = array.elements.filter((item) => item !== null && !isSpread(item)) as Node[];
  return items.length === array.elements.length ? items : undefined;
}

/** What `[...items]` or `Array.from(items)` copies. */
export function matchCopy(node: Node): Node | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.ArrayExpression) {
    const [only] = inner.elements;
    return only && inner.elements.length === 1 && isSpread(only) ? only.argument : undefined;
  }
  const from = matchStaticCall(inner, "Array", "from");
  return from?.args.length === 1 && !from.node.typeArguments ? from.args[0] : undefined;
}

/** A plain `target = value`. */
export function matchAssignment(node: Node): TSESTree.AssignmentExpression | undefined {
  const inner = unwrap(node);
  return inner.type === Syntax.AssignmentExpression && inner.operator === "=" ? inner : undefined;
}

/** The expression under any number of `!`, and whether they invert it. */
export function stripNegation(node: Node): { readonly operand: Node; readonly negated: boolean } {
  const inner = unwrap(node);
  if (inner.type !== Syntax.UnaryExpression || inner.operator !== "!") {
    return { operand: node, negated: false };
  }
  const { operand, negated } = stripNegation(inner.argument);
  return { operand, negated: !negated };
}

export function isInOptionalChain(node: Node): boolean {
  if (node.type === Syntax.TSNonNullExpression) return isInOptionalChain(node.expression);
  if (node.type === Syntax.MemberExpression) return node.optional || isInOptionalChain(node.object);
  return node.type === Syntax.CallExpression && (node.optional || isInOptionalChain(node.callee));
}

export function isSpread(node: Node): node is TSESTree.SpreadElement {
  return node.type === Syntax.SpreadElement;
}

export function isLiteral(node: Node, value: string | number | boolean | null): boolean {
  const inner = unwrap(node);
  // A regular expression that this engine cannot build has the value null, too.
  return inner.type === Syntax.Literal && inner.value === value && !("regex" in inner);
}

export function isUndefined(node: Node): boolean {
  const inner = unwrap(node);
  return inner.type === Syntax.UnaryExpression
    ? inner.operator === "void" && inner.argument.type === Syntax.Literal
    : inner.type === Syntax.Identifier && inner.name === "undefined" && !variableOf(inner);
}

/** A variable, `this`, or a chain of properties on one. */
export function isPath(node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === Syntax.Identifier || inner.type === Syntax.ThisExpression) return true;
  return (
    inner.type === Syntax.MemberExpression &&
    !inner.optional &&
    isPath(inner.object) &&
    (propertyName(inner) !== undefined || isPath(inner.property))
  );
}

/** Gives one role to names that count as the same, such as the items of two callbacks. */
export type Roles = (name: Node) => string | undefined;

/** Whether two expressions are spelled alike and name the same variables, type syntax aside. */
export function isSameExpression(first: Node, second: Node, roleOf?: Roles): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (a.type !== b.type || isFunction(a)) return false;
  if (a.type === Syntax.Identifier) {
    const role = roleOf?.(a);
    if (role !== undefined) return role === roleOf?.(b);
    return a.name === (b as typeof a).name && (!isReference(a) || variableOf(a) === variableOf(b));
  }
  if (a.type === Syntax.TemplateElement) return a.value.raw === (b as typeof a).value.raw;
  if (a.type === Syntax.Literal && "regex" in a) return a.raw === (b as typeof a).raw;
  const fieldOf = (node: Node, key: string): unknown => node[key as keyof Node];
  const childKeys = fileOf(a).sourceCode.visitorKeys[a.type] ?? [];
  return (
    ["operator", "computed", "optional", "prefix", "name", "value"].every(
      (key) => childKeys.includes(key) || fieldOf(a, key) === fieldOf(b, key),
    ) && childKeys.every((key) => areSameChildren(fieldOf(a, key), fieldOf(b, key), roleOf))
  );
}

function areSameChildren(a: unknown, b: unknown, roleOf?: Roles): boolean {
  if (!a || !b) return !a && !b;
  if (!Array.isArray(a) || !Array.isArray(b)) return isSameExpression(a as Node, b as Node, roleOf);
  return (
    a.length === b.length && a.every((child, index) => areSameChildren(child, b[index], roleOf))
  );
}

/** The call whose receiver the node is, as `node.name(…)` or `node?.name(…)`. */
export function methodCalledOn(node: Node): MethodCall | undefined {
  const member = consumerOf(node);
  if (member.type !== Syntax.MemberExpression || member.object !== wrapped(node)) return undefined;
  const call = consumerOf(member);
  const name = propertyName(member);
  return call.type === Syntax.CallExpression &&
    call.callee === wrapped(member) &&
    name !== undefined
    ? { node: call, receiver: member.object, name, args: call.arguments }
    : undefined;
}

const ITERATIONS = [
  ...["forEach", "map", "flatMap", "filter", "some", "every", "reduce", "reduceRight"],
  ...["find", "findIndex", "findLast", "findLastIndex"],
];

/** The call of `forEach`, `map` or the like that a function is the callback of. */
export function iterationCalling(callback: Node): MethodCall | undefined {
  const call = matchMethodCall(consumerOf(callback), ...ITERATIONS);
  return call?.args[0] === wrapped(callback) ? call : undefined;
}

/** Whether only the truthiness of the expression's value counts. */
export function isCondition(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case Syntax.IfStatement:
    case Syntax.ConditionalExpression:
    case Syntax.WhileStatement:
      return parent.test === node;
    case Syntax.UnaryExpression:
      return parent.operator === "!";
    case Syntax.LogicalExpression:
      return parent.operator !== "??" && isCondition(parent);
    case Syntax.ArrowFunctionExpression:
      return (
        !parent.returnType &&
        !parent.async &&
        /^(?:filter|some|every|find)/.test(iterationCalling(parent)?.name ?? "")
      );
    default:
      return false;
  }
}

/** Whether nothing reads the expression's value. */
export function isDiscarded(node: Node): boolean {
  const value = wrapped(node);
  const parent = consumerOf(node);
  switch (parent.type) {
    case Syntax.ExpressionStatement:
      return true;
    case Syntax.ChainExpression:
      return isDiscarded(parent);
    case Syntax.UnaryExpression:
      return parent.operator === "void";
    case Syntax.SequenceExpression:
      return parent.expressions.at(-1) !== value || isDiscarded(parent);
    case Syntax.LogicalExpression:
      return parent.right === value && isDiscarded(parent);
    case Syntax.ConditionalExpression:
      return parent.test !== value && isDiscarded(parent);
    case Syntax.ArrowFunctionExpression:
      return (
        !parent.returnType &&
        iterationCalling(parent)?.name === "forEach" &&
        !hasOwnForEach(fileOf(parent))
      );
    default:
      return false;
  }
}

/** Unlike a built-in's, it may look at what its callback returns. */
const hasOwnForEach = perFile(({ text }) =>
  /(?<![.\w$]\s*)forEach\s*(?:[:=<]|\([^()]*\)\s*[{:])|\.forEach\s*=(?!=)/.test(text),
);

/** The dotted name of the global function that a call calls, as in `Math.max`. */
export function globalCalleeOf(
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): string | undefined {
  const callee = unwrap(call.callee);
  const name = globalNameOf(callee);
  if (name !== undefined || callee.type !== Syntax.MemberExpression) return name;
  const owner = globalNameOf(callee.object);
  return owner && `${owner}.${propertyName(callee) ?? ""}`;
}
