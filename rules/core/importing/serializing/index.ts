// Follows a function or a class through its file, to see whether it is turned into text. That text
// runs somewhere else, without the file's imports.
import { fileOf } from "../../file";
import { iterationCalling, keyName, propertyName } from "../../matching/expressions";
import { accessesOf, classOfThis, isClass } from "../../matching/members";
import {
  ancestorsOf,
  consumerOf,
  isFunction,
  Syntax,
  textOf,
  wrapped,
  type FunctionNode,
  type Node,
} from "../../matching/nodes";
import { findVariable, usesOf } from "../../matching/scopes";
import { perFile, perNode } from "../../memory";
import { serializedExportsOf } from "./exports";
import { namesShownInTemplate } from "./markup";
import { writesUnnamedSource } from "./serializers";
import { stepFrom, type Holder, type Shape } from "./steps";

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
    if (step === true || (shape === "itself" && becomesTextUnseen(node))) return true;
    for (const holder of [...step, ...usesOfOwnName(node, shape)]) holders.push(holder);
  }
  return false;
});

function becomesTextUnseen(node: Node): boolean {
  return isSerializedExport(node) || isShownInTemplate(node) || mayBeWrittenOut(node);
}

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
