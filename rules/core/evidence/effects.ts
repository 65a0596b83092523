import type { TSESTree } from "@typescript-eslint/utils";
import {
  globalCalleeOf,
  isLiteral,
  isUndefined,
  matchMethodCall,
  type MethodCall,
} from "../matching/expressions";
import { isInert, mayRunBefore } from "../matching/inert";
import { isConstructor } from "../matching/members";
import {
  contains,
  descendantsOf,
  evaluatedIn,
  isFunction,
  runnerOf,
  Syntax,
  unwrap,
  type FunctionNode,
  type Node,
} from "../matching/nodes";
import {
  globalNameOf,
  isWritten,
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
} from "../matching/scopes";
import { gettersNamed, mayRunGetters } from "./flows/properties";
import { anyOf, NULLISH, NUMBER, OBJECT, PRIMITIVE, STRING, type Answer } from "./kinds";
import { inferType } from "./types/inference";
import { BUILT_INS } from "./types/named-types";
import { isAlways, isBuiltIn } from "./values";

/** Globals that compute from primitives and do nothing else. */
const PURE_GLOBALS =
  /^(?:String|Number|parseInt|parseFloat|Symbol|Array|RegExp|\w+\d+(?:Clamped)?Array|Number\.\w+|Math\.(?!random)\w+)$/;
/** Globals that run none of their arguments' code. */
const INERT_GLOBALS = [
  "Boolean",
  "Array.isArray",
  "Array.of",
  "Object.create",
  "Object.keys",
  "Object.is",
];
export const COLLECTIONS = ["Map", "Set", "WeakMap", "WeakSet"];
const ITERABLES = ["Array", "ReadonlyArray", "Map", "ReadonlyMap", "Set", "ReadonlySet"];
const READING_METHODS = [
  "get",
  "has",
  "includes",
  "indexOf",
  "slice",
  "at",
  "keys",
  "values",
  "entries",
];
const IDENTITY_OPERATORS = ["===", "!==", "!", "typeof", "void"];

/** Can evaluating the expression change anything, or run code that is not in sight? */
export function hasSideEffect(node: Node): Answer {
  return effectsWithin(node, []);
}

/** The same of one node, apart from its operands. */
export function hasOwnSideEffect(node: Node): Answer {
  const effect = ownEffect(node, []);
  return effect === "no" && runsActiveGetter(node, []) ? "unknown" : effect;
}

/** `calling` holds the functions of this file whose bodies are being searched, innermost last. */
function effectsWithin(node: Node, calling: readonly FunctionNode[]): Answer {
  for (const part of evaluatedIn(node)) {
    const effect = ownEffect(part, calling);
    if (effect !== "no") return effect;
    // Callers look for unnamed reads in the code that they move, and cannot in what that code calls.
    if (runsActiveGetter(part, calling) || (calling.length > 0 && mayRunGetters(part)))
      return "unknown";
  }
  return "no";
}

function runsActiveGetter(node: Node, calling: readonly FunctionNode[]): boolean {
  return gettersNamed(node).some(
    (getter) => isDecorated(getter) || functionEffect(getter, calling) !== "no",
  );
}

function isDecorated({ parent }: Node): boolean {
  // Parsers of plain JavaScript leave the decorators out.
  return Boolean((parent as { decorators?: readonly Node[] }).decorators?.length);
}

/** A key that is seen to be an object has its `toString` called. */
function keying(key: Node): Answer {
  const { known, guessed } = inferType(unwrap(key));
  return known === OBJECT && guessed === 0 ? "unknown" : "no";
}

/** The effect of one node, apart from that of its operands. */
export function ownEffect(node: Node, calling: readonly FunctionNode[]): Answer {
  switch (node.type) {
    case Syntax.AssignmentExpression:
      return isLocalTo(calling.at(-1), node.left)
        ? coercing(node.operator === "=" ? [] : [node.left, node.right])
        : "yes";
    case Syntax.UpdateExpression:
      return isLocalTo(calling.at(-1), node.argument) ? coercing([node.argument]) : "yes";
    case Syntax.AwaitExpression:
    case Syntax.YieldExpression:
    case Syntax.ImportExpression:
    case Syntax.ThrowStatement:
      return "yes";
    case Syntax.UnaryExpression:
      if (node.operator === "delete") return "yes";
      return coercing(IDENTITY_OPERATORS.includes(node.operator) ? [] : [node.argument]);
    case Syntax.BinaryExpression:
      return coercing(coercedBy(node));
    case Syntax.TemplateLiteral:
      return coercing(node.expressions);
    case Syntax.MemberExpression:
      return node.computed ? keying(node.property) : "no";
    case Syntax.Property:
      return node.computed ? keying(node.key) : "no";
    case Syntax.SpreadElement:
      return node.parent.type === Syntax.ObjectExpression ? "no" : iterating(node.argument);
    case Syntax.ForOfStatement:
      return node.await || assignsEach(node, calling) ? "yes" : iterating(node.right);
    case Syntax.ForInStatement:
      return assignsEach(node, calling) ? "yes" : "no";
    case Syntax.VariableDeclarator:
      return !isLocalTo(calling.at(-1), node.id) && (isWritten(node.id) || isReadEarly(node))
        ? "yes"
        : "no";
    case Syntax.VariableDeclaration:
      return node.kind.endsWith("using") ? "unknown" : "no";
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return callEffect(node, calling);
    case Syntax.ArrayPattern:
    case Syntax.ClassDeclaration:
    case Syntax.ClassExpression:
    case Syntax.JSXElement:
    case Syntax.JSXFragment:
    case Syntax.TaggedTemplateExpression:
      return "unknown";
    default:
      return "no";
  }
}

/** A `var` can be read before its declaration, which then changes it as an assignment would. */
function isReadEarly(declarator: TSESTree.VariableDeclarator): boolean {
  const variable = declarator.parent.kind === "var" && declarator.init && variableOf(declarator.id);
  return variable ? usesOf(variable).some((use) => mayRunBefore(use, declarator)) : false;
}

/** The operands that the operator may turn into primitives, or ask about another. */
function coercedBy({ operator, left, right }: TSESTree.BinaryExpression): Node[] {
  if (IDENTITY_OPERATORS.includes(operator)) return [];
  if (operator === "in") return left.type === Syntax.PrivateIdentifier ? [] : [left];
  if (operator === "instanceof") return isBuiltInClass(right) ? [] : [right];
  const isNullCheck =
    /^[!=]=$/.test(operator) &&
    [left, right].some((side) => isLiteral(side, null) || isUndefined(side));
  return isNullCheck ? [] : [left, right];
}

function isBuiltInClass(node: Node): boolean {
  const name = globalNameOf(node) ?? "";
  return BUILT_INS.has(name) || /^(?:Object|(?:Range|Syntax|Type)Error)$/.test(name);
}

function assignsEach(
  { left }: TSESTree.ForInStatement | TSESTree.ForOfStatement,
  calling: readonly FunctionNode[],
): boolean {
  return left.type !== Syntax.VariableDeclaration && !isLocalTo(calling.at(-1), left);
}

const DEEPEST_CALL = 3;

function callEffect(
  call: TSESTree.CallExpression | TSESTree.NewExpression,
  calling: readonly FunctionNode[],
): Answer {
  const global = globalCalleeOf(call);
  if (global !== undefined) {
    if (INERT_GLOBALS.includes(global)) return "no";
    if (COLLECTIONS.includes(global)) return anyOf(call.arguments.map(iterating));
    return PURE_GLOBALS.test(global) ? coercing(call.arguments) : "unknown";
  }
  const method = matchMethodCall(call);
  if (method) {
    const reads =
      READING_METHODS.includes(method.name) &&
      isBuiltIn(method.receiver, ...COLLECTIONS, ...ITERABLES) === "yes";
    if (reads)
      return method.name === "slice" || method.name === "at" ? coercing(method.args) : "no";
    return methodEffect(method, calling);
  }
  if (call.type === Syntax.NewExpression) return constructionEffect(call.callee, calling);
  return functionEffect(call.callee, calling);
}

function methodEffect(
  { receiver, name, args }: MethodCall,
  calling: readonly FunctionNode[],
): Answer {
  const [first] = args;
  const isSearch = /^(?:some|every|find(?:Last)?(?:Index)?)$/.test(name);
  if (isSearch && first && isBuiltIn(receiver, "Array", "ReadonlyArray") === "yes")
    return functionEffect(first, calling);
  if (name === "getTime" && isBuiltIn(receiver, "Date") === "yes") return "no";
  if (name === "test" && isStatelessPattern(receiver)) return coercing(args);
  return isAlways(receiver, STRING | NUMBER | NULLISH) === "yes" ? coercing(args) : "unknown";
}

/** With `g` or `y`, a regular expression remembers where it stopped. */
function isStatelessPattern(node: Node): boolean {
  const pattern = resolveConstant(node);
  return "regex" in pattern && !/[gy]/.test(pattern.regex.flags);
}

function functionEffect(target: Node, calling: readonly FunctionNode[]): Answer {
  const callee = resolveConstant(target);
  if (!isFunction(callee) || callee.async || callee.generator || calling.length >= DEEPEST_CALL)
    return "unknown";
  if (calling.includes(callee)) return "no";
  return anyOf(
    [...callee.params, callee.body].map((part) => effectsWithin(part, [...calling, callee])),
  );
}

/** A class of this file that extends nothing and has no setter can fill in its own fields. */
function constructionEffect(callee: Node, calling: readonly FunctionNode[]): Answer {
  const variable = variableOf(callee);
  const target =
    variable && reassignmentsOf(variable).length === 0 ? variable.defs[0]?.node : undefined;
  if (
    target?.type !== Syntax.ClassDeclaration ||
    target.superClass ||
    calling.length >= DEEPEST_CALL
  )
    return "unknown";
  if (
    descendantsOf(target, (node) => !isFunction(node)).some(({ type }) => type === Syntax.Decorator)
  )
    return "unknown";
  const effects = target.body.body.map((member): Answer => {
    if (member.type === Syntax.PropertyDefinition || member.type === Syntax.AccessorProperty) {
      // A field that builds another instance of a class could recurse without end.
      const { value } = member;
      return !value || member.static || isInert(value) ? "no" : "unknown";
    }
    if (member.type !== Syntax.MethodDefinition || member.value.type !== Syntax.FunctionExpression)
      return "no";
    if (member.kind !== "constructor") return member.kind === "set" ? "unknown" : "no";
    const { value } = member;
    return anyOf(
      [...value.params, value.body].map((part) => effectsWithin(part, [...calling, value])),
    );
  });
  return anyOf(effects);
}

function coercing(operands: readonly Node[]): Answer {
  return operands.every((operand) => isAlways(operand, PRIMITIVE) === "yes") ? "no" : "unknown";
}

function iterating(iterable: Node): Answer {
  return isBuiltIn(iterable, ...ITERABLES) === "yes" ? "no" : "unknown";
}

function isLocalTo(owner: FunctionNode | undefined, target: Node): boolean {
  if (target.type === Syntax.MemberExpression && target.object.type === Syntax.ThisExpression) {
    return owner !== undefined && isConstructor(owner) && runnerOf(target) === owner;
  }
  const declaration = variableOf(target)?.identifiers[0];
  return (
    owner !== undefined &&
    declaration !== undefined &&
    contains(owner, declaration) &&
    declaration !== owner.id
  );
}
