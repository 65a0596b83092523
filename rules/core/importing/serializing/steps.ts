// One step of a function's way through its file, towards code that may turn it into text.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Invocation } from "../../matching/calls";
import {
  globalCalleeOf,
  isSameExpression,
  keyName,
  methodCalledOn,
  propertyName,
} from "../../matching/expressions";
import { importedAs } from "../../matching/imports";
import { accessesOf } from "../../matching/members";
import {
  consumerOf,
  descendantsOf,
  isFunction,
  isReference,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../matching/nodes";
import { globalNameOf, resolveConstant, usesOf, variableOf } from "../../matching/scopes";
import { functionsCalledAs, methodsNamed } from "./callees";
import {
  CALLED_SOURCE,
  isImportedSerializer,
  isKnownSerializer,
  isOfSourceWriter,
} from "./serializers";

/** How a value holds the function. The text of a list has that of its items, and a record's has not. */
export type Shape = "itself" | "list" | "record" | "result";
export type Holder = readonly [node: Node, shape: Shape];
/** Where the value goes next, or `true` if it becomes text. */
type Step = readonly Holder[] | true;

const CONVERTING_GLOBALS = /^(?:String|Blob|File|Function|btoa|encodeURI(?:Component)?)$/;
/** Other tags, such as a styled component's, call the function instead. */
const CONVERTING_TAGS = /^(?:String\.raw|js|javascript|dedent|outdent|stripIndents?)$/;
const TEXT_PROPERTY = /\.(?:textContent|innerHTML|innerText)$/;
const SERIALIZED_KEYS = ["$where", "$function", "$accumulator"];

export function stepFrom(node: Node, shape: Shape): Step {
  const [value, user] = [wrapped(node), consumerOf(node)];
  const converted = shape === "itself" || shape === "list" || [];
  switch (user.type) {
    case Syntax.TemplateLiteral:
      return user.parent.type !== Syntax.TaggedTemplateExpression ||
        textOf(user).search(CALLED_SOURCE) >= 0 ||
        CONVERTING_TAGS.test(textOf(user.parent.tag))
        ? converted
        : [];
    case Syntax.BinaryExpression:
      return user.operator === "+" ? converted : [];
    case Syntax.AssignmentExpression:
      if (user.right !== value) return [];
      return user.operator === "+=" || TEXT_PROPERTY.test(textOf(user.left))
        ? converted
        : [[user, shape], ...readsOf(user.left, shape)];
    case Syntax.AssignmentPattern:
    case Syntax.ForOfStatement:
      if (user.right !== value) return [];
      return readsOf(user.left, user.type === Syntax.ForOfStatement ? "itself" : shape);
    case Syntax.VariableDeclarator:
      return user.init === value ? readsOf(user.id, shape) : [];
    case Syntax.ConditionalExpression:
      return user.test === value ? [] : [[user, shape]];
    case Syntax.AwaitExpression:
    case Syntax.ChainExpression:
    case Syntax.LogicalExpression:
    case Syntax.SequenceExpression:
      return [[user, shape]];
    case Syntax.ArrayExpression:
      return [[user, converted === true ? "list" : shape]];
    case Syntax.SpreadElement:
      return [[user.parent.type.endsWith("CallExpression") ? user : user.parent, shape]];
    case Syntax.MethodDefinition:
    case Syntax.Property:
    case Syntax.PropertyDefinition:
      return user.value === value ? stepFromMember(user, shape) : [];
    case Syntax.MemberExpression:
      return user.object === value ? stepThrough(user, shape) : [];
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement:
      return shape === "itself" ? [[runnerOf(value), "result"]] : [];
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      if (user.callee === value) return shape === "result" ? [[user, "itself"]] : [];
      return stepInto(user, (user.arguments as readonly Node[]).indexOf(value), shape);
    default:
      return [];
  }
}

/** Where the variables or the property that a target names are read. */
function readsOf(target: Node, shape: Shape): Holder[] {
  const inner = unwrap(target);
  if (inner.type === Syntax.MemberExpression) {
    const reads = readsOfKey(propertyName(inner), inner, shape);
    if (textOf(inner) === "module.exports")
      return reads.filter(([read]) => isSameExpression(read, inner));
    // An instance goes by many names, and any other object is taken to have one.
    return /^this$|\.prototype$/.test(textOf(unwrap(inner.object)))
      ? reads
      : reads.filter(([read]) => read.type !== inner.type || isSameExpression(read, inner));
  }
  const isWhole = inner.type === Syntax.Identifier;
  return (isWhole ? [inner] : descendantsOf(inner).filter(isReference))
    .flatMap((name) => variableOf(name) ?? [])
    .flatMap(usesOf)
    .map((use) => [use, isWhole ? shape : "itself"]);
}

function readsOfKey(name: string | undefined, from: Node, shape: Shape): Holder[] {
  return (name === undefined ? [] : accessesOf(name, from)).flatMap((access): Holder[] => {
    if (access.type === Syntax.Property) return readsOf(access.value, shape);
    return importedAs(access) ? [] : [[access, shape]];
  });
}

function stepFromMember(
  member: TSESTree.MethodDefinition | TSESTree.Property | TSESTree.PropertyDefinition,
  shape: Shape,
): Step {
  const name = keyName(member.key, member.computed);
  if (SERIALIZED_KEYS.includes(name ?? "")) return true;
  const isAccessor = "kind" in member && (member.kind === "get" || member.kind === "set");
  const { parent } = member;
  return [
    ...(isAccessor ? [] : readsOfKey(name, member, shape)),
    ...(parent.type === Syntax.ObjectExpression ? [[parent, "record"] as const] : []),
  ];
}

/** What is read from the value, or called on it. */
function stepThrough(member: TSESTree.MemberExpression, shape: Shape): Step {
  const name = propertyName(member);
  // The methods of a prototype that is read by a computed key may all become text.
  if (shape === "itself")
    return name === "toString" || (name === "prototype" ? [[member, "record"]] : []);
  if (shape === "result") return [];
  if (name === undefined || /^\d+$/.test(name)) return [[member, "itself"]];
  if (shape === "list" && (name === "toString" || name === "join")) return true;
  const call = methodCalledOn(member.object);
  if (!call) return [];
  if (/^(?:get|at|pop|shift|find)$/.test(name)) return [[call.node, "itself"]];
  const callback = call.args[0] && resolveConstant(call.args[0]);
  if (callback && globalNameOf(callback) === "String") return true;
  return [
    ...itemsGivenTo(callback, name === "reduce" ? 1 : 0),
    ...(/^(?:concat|filter|flat|slice|values)$/.test(name) ? [[call.node, "list"] as const] : []),
  ];
}

function itemsGivenTo(callback: Node | undefined, position: number): Holder[] {
  const item = callback && isFunction(callback) && callback.params[position];
  return item ? readsOf(item, "itself") : [];
}

/** What a call does with one of its arguments. */
function stepInto(call: Invocation, position: number, shape: Shape): Step {
  if (shape === "result") return [];
  const callee = unwrap(call.callee);
  const global = globalCalleeOf(call) ?? "";
  if (isKnownSerializer(callee) || isOfSourceWriter(callee)) return true;
  if (CONVERTING_GLOBALS.test(global)) return shape !== "record" || [];
  if (global === "Array.from" && position === 0)
    return [[call, "list"], ...itemsGivenTo(call.arguments[1], 0)];
  if (/^Object\.(?:values|entries)$/.test(global)) return [[call, "list"]];
  if (/^Object\.(?:assign|freeze)$|(?:^|\.)useCallback$/.test(textOf(callee).slice(-20)))
    return [[call, shape]];
  if (callee.type === Syntax.MemberExpression) {
    const name = propertyName(callee);
    const receiver = unwrap(callee.object).type;
    if (name === "concat" && (receiver === Syntax.Literal || receiver === Syntax.TemplateLiteral))
      return true;
    if (name === "concat" && shape !== "record") return [[call, "list"]];
    if (name === "exec" && shape === "itself" && isRegExp(callee.object)) return true;
    if (
      /^(?:push|unshift|splice|add)$/.test(name ?? "") &&
      (name === "push" || methodsNamed(name, callee).length === 0)
    )
      return readsOf(callee.object, shape === "record" ? shape : "list");
    const isStored = name === "set" && position === 1 && methodsNamed(name, callee).length === 0;
    if (isStored) return readsOf(callee.object, "record");
  }
  if (shape === "itself" && isImportedSerializer(callee, position)) return true;
  return functionsCalledAs(callee).flatMap(({ params }) => {
    const own = params.filter((each) => each.type !== Syntax.Identifier || each.name !== "this");
    const last = own.at(-1);
    if (last?.type === Syntax.RestElement && position >= own.length - 1)
      return readsOf(last.argument, "list");
    const parameter = own[position];
    if (parameter?.type === Syntax.TSParameterProperty) {
      const name = descendantsOf(parameter.parameter).find(isReference);
      return name ? [...readsOf(name, shape), ...readsOfKey(name.name, name, shape)] : [];
    }
    if (parameter?.type === Syntax.AssignmentPattern) return readsOf(parameter.left, shape);
    return parameter ? readsOf(parameter, shape) : [];
  });
}

function isRegExp(node: Node): boolean {
  return "regex" in resolveConstant(node);
}
