// Follows a function or a class through its file, to see whether it is turned into text. That text
// runs somewhere else, without the file's imports.
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { namesShownInTemplate } from "./serialized-in-markup";
import type { Invocation } from "../matching/calls";
import {
  globalCalleeOf,
  isSameExpression,
  iterationCalling,
  keyName,
  methodCalledOn,
  propertyName,
} from "../matching/expressions";
import { importedAs } from "../matching/imports";
import { accessesOf, classOfThis, isClass } from "../matching/members";
import { wordsIn } from "../matching/names";
import {
  ancestorsOf,
  consumerOf,
  descendantsOf,
  isFunction,
  isReference,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type FunctionNode,
  type Node,
} from "../matching/nodes";
import { nodeAt } from "../matching/offsets";
import {
  findVariable,
  globalNameOf,
  resolveConstant,
  usesOf,
  variableOf,
} from "../matching/scopes";
import { perFile, perNode } from "../memory";
import { serializedExportsOf } from "./serialized-exports";
import {
  CALLED_SOURCE,
  isImportedSerializer,
  isKnownSerializer,
  isOfSourceWriter,
  writesUnnamedSource,
} from "./serializers";

/** How a value holds the function. The text of a list has that of its items, and a record's has not. */
type Shape = "itself" | "list" | "record" | "result";
type Holder = readonly [node: Node, shape: Shape];
/** Where the value goes next, or `true` if it becomes text. */
type Step = readonly Holder[] | true;

const CONVERTING_GLOBALS = /^(?:String|Blob|File|Function|btoa|encodeURI(?:Component)?)$/;
/** Other tags, such as a styled component's, call the function instead. */
const CONVERTING_TAGS = /^(?:String\.raw|js|javascript|dedent|outdent|stripIndents?)$/;
const TEXT_PROPERTY = /\.(?:textContent|innerHTML|innerText)$/;
const SERIALIZED_KEYS = ["$where", "$function", "$accumulator"];

export function isSerialized(site: Node): boolean {
  return ancestorsOf(site).some((node) => (isFunction(node) || isClass(node)) && becomesText(node));
}

const becomesText = perNode((code: Node): boolean => {
  if (isFunction(code) ? isWorklet(code) : readsOwnText(code)) return true;
  const seen = new Map<Node, Shape[]>();
  const holders: Holder[] = [[code, "itself"]];
  for (const [node, shape] of holders) {
    const shapes = seen.get(node) ?? [];
    if (shapes.includes(shape)) continue;
    seen.set(node, [...shapes, shape]);
    const step = stepFrom(node, shape);
    if (
      step === true ||
      (shape === "itself" && (isSerializedExport(node) || isShownInTemplate(node)))
    )
      return true;
    if (shape === "itself" && mayBeWrittenOut(node)) return true;
    for (const holder of [...step, ...usesOfOwnName(node, shape)]) holders.push(holder);
  }
  return false;
});

const writesAnySource = perFile(({ text }) => writesUnnamedSource(text));

const HANDING_ON = [
  ...[Syntax.ArrayExpression, Syntax.AssignmentExpression, Syntax.MethodDefinition],
  ...[Syntax.Property, Syntax.ReturnStatement, Syntax.YieldExpression, Syntax.TemplateLiteral],
];

/** No flow is followed to its end, so beside such code any function that is handed on counts. */
function mayBeWrittenOut(node: Node): boolean {
  if (!writesAnySource(fileOf(node))) return false;
  const user = consumerOf(node);
  return "callee" in user
    ? user.callee !== wrapped(node) && !(isFunction(node) && iterationCalling(node))
    : HANDING_ON.includes(user.type);
}

function isWorklet({ body }: FunctionNode): boolean {
  const [first] = body.type === Syntax.BlockStatement ? body.body : [];
  return first?.type === Syntax.ExpressionStatement && first.directive === "worklet";
}

/** A class goes by `this` in its static members, and by `this.constructor` in the others. */
function readsOwnText(code: Node): boolean {
  return [...accessesOf("toString", code), ...accessesOf("constructor", code)].some((access) => {
    if (access.type !== Syntax.MemberExpression) return false;
    const owner = access.object.type === Syntax.ThisExpression ? classOfThis(access) : undefined;
    if (owner?.node !== code) return false;
    return propertyName(access) === "toString"
      ? owner.isStatic
      : stepFrom(access, "itself") === true;
  });
}

function isSerializedExport(node: Node): boolean {
  const name = exportedNameOf(node);
  return (
    name !== undefined && [name, "*"].some((each) => serializedExportsOf(fileOf(node)).has(each))
  );
}

function isShownInTemplate(node: Node): boolean {
  const user = consumerOf(node);
  const { id } = (user.type === Syntax.VariableDeclarator ? user : node) as { id?: Node | null };
  return id?.type === Syntax.Identifier && namesShownInTemplate(fileOf(node)).has(id.name);
}

function exportedNameOf(node: Node): string | undefined {
  const user = consumerOf(node);
  if (user.type === Syntax.ExportDefaultDeclaration) return "default";
  if (user.type === Syntax.ExportSpecifier) return keyName(user.exported, false);
  if (user.type === Syntax.AssignmentExpression) {
    const [isExport, name = "default"] =
      /^(?:module\.exports$|(?:module\.)?exports\.([\w$]+)$)/.exec(textOf(user.left)) ?? [];
    return isExport && name;
  }
  const isDeclared = user.type === Syntax.VariableDeclarator;
  const { id } = (isDeclared ? user : node) as { id?: Node | null };
  const isExported =
    (isDeclared ? user.parent.parent : user).type === Syntax.ExportNamedDeclaration;
  return isExported && id ? keyName(id, false) : undefined;
}

function usesOfOwnName(node: Node, shape: Shape): Holder[] {
  if ((!isFunction(node) && !isClass(node)) || !node.id) return [];
  const from = node.type.endsWith("Declaration") ? node.parent : node.body;
  const variable = findVariable(node.id.name, from);
  return variable ? usesOf(variable).map((use) => [use, shape]) : [];
}

function stepFrom(node: Node, shape: Shape): Step {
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

/** The functions of this file that a callee may be. A method goes by its name alone. */
function functionsCalledAs(callee: Node): readonly FunctionNode[] {
  if (callee.type === Syntax.MemberExpression) return methodsNamed(propertyName(callee), callee);
  const target = resolveConstant(callee);
  if (target.type === Syntax.CallExpression) {
    // Of `makeRunner()`, any function inside that one may be the result.
    const maker = resolveConstant(target.callee);
    return isFunction(maker) ? descendantsOf(maker.body).filter(isFunction) : [];
  }
  // The overloads of a function, and the class of a name, are among its variable's definitions.
  const definitions = variableOf(target)?.defs.map(({ node }): Node => node) ?? [];
  return [target, ...definitions].flatMap((node) => {
    if (!isClass(node)) return isFunction(node) ? [node] : [];
    return node.body.body.flatMap((member) =>
      member.type === Syntax.MethodDefinition &&
      member.kind === "constructor" &&
      isFunction(member.value)
        ? [member.value]
        : [],
    );
  });
}

const methodsIn = perFile(() => new Map<string, FunctionNode[]>());

function methodsNamed(name: string | undefined, from: Node): readonly FunctionNode[] {
  if (name === undefined) return [];
  const file = fileOf(from);
  const methods =
    methodsIn(file).get(name) ??
    wordsIn(file)
      .offsetsOf(name)
      .flatMap((offset) => {
        const key = nodeAt(file.sourceCode.ast, offset);
        // A word in a comment may be held by the program, whose parent is `null` under ESLint.
        const parent = key.parent ?? key;
        const user = consumerOf(parent);
        const isAssigned = user.type === Syntax.AssignmentExpression && user.left === parent;
        const given =
          "key" in parent ? (parent as { value?: Node | null }).value : isAssigned && user.right;
        const value = given && resolveConstant(given);
        return value && isFunction(value) ? [value] : [];
      });
  methodsIn(file).set(name, methods);
  return methods;
}
