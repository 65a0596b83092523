// UUIDs that are put together from random digits.
import type { Writer } from "../../../core/fixing/writer";
import { runtimeCallOf } from "../../../core/importing/runtime-imports";
import { callOf } from "../../../core/matching/calls";
import { constantOf, literalOf } from "../../../core/matching/constants";
import {
  matchArrayItems,
  matchMethodCall,
  methodCalledOn,
} from "../../../core/matching/expressions";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  isFunction,
  isReference,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../../core/matching/nodes";
import { isWritten, resolveConstant, variableOf } from "../../../core/matching/scopes";
import type { Proposal } from "../../../core/rewrite";
import { numberOf, operandsOf } from "../amounts";
import { resultsOf } from "../bindings";
import { removeDeadCode } from "../dead-code";
import { STUBS_NO_LONGER_APPLY } from "../draws";
import type { Trace } from "./flow";
import { nameGivenTo } from "./destinations";

export interface HandMadeUuid {
  /** The expression that gives it, or the function that builds it step by step. */
  readonly node: Node;
  /** Whether it is all of a UUID, with nothing before or after. */
  readonly isWhole: boolean;
}

const TEMPLATE = /[xy01]{8}-[xy01]{4}-[xy\d][xy01]{3}|x{12}4x{3}yx{15}/i;
const WHOLE_TEMPLATE = /^[xy01]{8}-[xy01]{4}-[4x][xy0]{3}-[xyn89ab][xy0]{3}-[xy01]{12}$/i;
/** The same template, written as numbers that are added to an array. */
const SUM_TEMPLATE = /^\[1e7\]\+-1e3\+-4e3\+-8e3\+-1e11$/;
/** Where the dashes go: among the characters, the digits or the bytes. */
const DASH_PLACES = [
  [8, 13, 18, 23],
  [8, 12, 16, 20],
  [7, 11, 15, 19],
  [4, 6, 8, 10],
  [3, 5, 7, 9],
];

export function uuidAmong(flow: readonly Trace[]): HandMadeUuid | undefined {
  const isNamedSo = flow.some(({ node }) => /[ug]uid/i.test(nameGivenTo(node)));
  const isHex = flow.some(({ node }) => isHexadecimal(node));
  for (const { node } of flow) {
    const uuid = isFunction(node)
      ? isHex && builtBy(node, isNamedSo)
      : (filledTemplate(node) ?? (isHex && (joinedGroups(node) ?? mappedWidths(node))));
    if (uuid) return uuid;
  }
  return undefined;
}

function isHexadecimal(node: Node): boolean {
  const method = matchMethodCall(node);
  const radix = method?.name === "toString" ? method.args[0] : undefined;
  if (radix) return numberOf(radix) === 16;
  const list = node.type === Syntax.MemberExpression ? node.object : method?.receiver;
  return (
    !!list &&
    (/^0123456789abcdef$/i.test(String(constantOf(list))) || /hex|^lut$/i.test(textOf(list)))
  );
}

/** `"xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, …)` */
function filledTemplate(node: Node): HandMadeUuid | undefined {
  if (beforeReplacing(node) === node) return undefined;
  const next = methodCalledOn(node);
  // The x and the y may each have a `replace` of their own.
  if (next?.name.startsWith("replace") && next.args[0] && /[xy]/i.test(textOf(next.args[0])))
    return undefined;
  const source = resolveConstant(beforeReplacing(node));
  if (SUM_TEMPLATE.test(textOf(source).replace(/as any|[\s()]/g, "")))
    return { node, isWhole: true };
  const template = String(constantOf(source));
  return TEMPLATE.test(template) ? { node, isWhole: WHOLE_TEMPLATE.test(template) } : undefined;
}

function beforeReplacing(text: Node): Node {
  const receiver = matchMethodCall(text, "replace", "replaceAll")?.receiver;
  return receiver ? beforeReplacing(receiver) : text;
}

/** `s4() + s4() + "-" + s4() + …`, in five groups of which the first has 8 digits and the last 12. */
function joinedGroups(node: Node): HandMadeUuid | undefined {
  if (node.parent && operandsOf(node.parent, "+")) return undefined;
  const groups: (Node | string)[][] = [[]];
  for (const piece of piecesOf(node)) {
    const [first = "", ...others] = typeof piece === "string" ? piece.split("-") : [piece];
    groups.at(-1)?.push(first);
    groups.push(...others.map((other) => [other]));
  }
  const widths = groups.map((group) =>
    group.reduce((sum: number, piece) => sum + widthOf(piece), 0),
  );
  const layout = widths.join("-");
  return /(?:^|-)8-4-4-4-12(?:-|$)/.test(layout)
    ? { node, isWhole: widths.length === 5 }
    : undefined;
}

/** `[8, 4, 4, 4, 12].map(digits).join("-")` */
function mappedWidths(node: Node): HandMadeUuid | undefined {
  const join = matchMethodCall(node, "join");
  const map = literalOf(join?.args[0]) === "-" && join && matchMethodCall(join.receiver, "map");
  const widths = map ? matchArrayItems(resolveConstant(map.receiver)) : undefined;
  return widths?.map(numberOf).join("-") === "8-4-4-4-12" ? { node, isWhole: true } : undefined;
}

function piecesOf(node: Node): (Node | string)[] {
  const inner = unwrap(node);
  const text = literalOf(inner);
  if (typeof text === "string") return [text];
  if (inner.type === Syntax.TemplateLiteral)
    return inner.quasis.flatMap(({ value }, at) => [
      value.raw,
      ...inner.expressions.slice(at, at + 1).flatMap(piecesOf),
    ]);
  const join = matchMethodCall(inner, "join");
  const [items, glue] = [join && matchArrayItems(join.receiver), literalOf(join?.args[0])];
  if (items && typeof glue === "string")
    return items.flatMap((item) => [glue, ...piecesOf(item)]).slice(1);
  return operandsOf(inner, "+")?.flatMap(piecesOf) ?? [inner];
}

/** How many digits a piece seems to have. A helper that is not told gives four. */
function widthOf(piece: Node | string): number {
  if (typeof piece === "string") return piece.length;
  const cut = matchMethodCall(piece, "slice", "substring", "substr");
  const [first, second] = (piece.type === Syntax.CallExpression ? piece.arguments : []).map(
    numberOf,
  );
  if (matchMethodCall(piece, "toString")) return 1;
  if (!cut) return first ?? 4;
  if (first === undefined) return NaN;
  if (second === undefined) return first < 0 ? -first : widthOf(cut.receiver) - first;
  return cut.name === "substr" ? second : second - first;
}

/** A function that puts dashes where a UUID has them, or has enough of them and is named for one. */
function builtBy(owner: FunctionNode, isNamedSo: boolean): HandMadeUuid | undefined {
  const literals = literalsIn(owner);
  const dashes =
    literals
      .filter((one) => typeof one === "string")
      .join("")
      .split("-").length - 1;
  const isPlaced = DASH_PLACES.some(
    (places) => (isNamedSo || places[0] === 8) && places.every((place) => literals.includes(place)),
  );
  const isUuid = (dashes > 0 && isPlaced) || (isNamedSo && dashes >= 4);
  const hasOwnText = literals.some(
    (one) => typeof one === "string" && !/^(?:[\da-f]*-?4?|undefined|function)$/i.test(one),
  );
  return isUuid ? { node: owner, isWhole: isPlaced && !hasOwnText } : undefined;
}

function literalsIn(code: Node): (string | number)[] {
  return descendantsOf(code).flatMap((node) => {
    const value = node.type === Syntax.TemplateElement ? node.value.raw : literalOf(node);
    return typeof value === "string" || typeof value === "number" ? value : [];
  });
}

export function replacementOf({ node, isWhole }: HandMadeUuid): Proposal | undefined {
  if (!isWhole) return undefined;
  const owner = isFunction(node) ? node : runnerOf(node);
  const [result, another] = isFunction(owner) ? resultsOf(owner) : [];
  const isAllOfOwner =
    isFunction(owner) &&
    result !== undefined &&
    !another &&
    (owner === node || unwrap(result) === node) &&
    !owner.generator &&
    isSelfContained(owner.body);
  if (!isAllOfOwner && (isFunction(node) || !isSelfContained(node))) return undefined;
  const dropped = isAllOfOwner ? owner.body : node;
  const write = (writer: Writer): void => {
    const call = `${writer.helper("randomUuid")}()${isUpperCase(dropped) ? ".toUpperCase()" : ""}`;
    if (dropped.type !== Syntax.BlockStatement) writer.replace(dropped, call);
    else
      writer.replaceStatements(
        dropped.body[0] as Node,
        dropped.body.at(-1) as Node,
        "return ",
        call,
      );
    removeDeadCode(writer, [dropped], []);
  };
  return { changes: ["it is always a UUID of version 4", STUBS_NO_LONGER_APPLY], write };
}

/** The code, and the values of the constants and functions that it names. */
function reachedFrom(code: Node): Node[] {
  const reached = new Set([code]);
  for (const part of reached)
    for (const name of descendantsOf(part).filter(isReference)) {
      const value = resolveConstant(name);
      if (value !== name && !contains(code, value)) reached.add(value);
    }
  return [...reached];
}

function isUpperCase(code: Node): boolean {
  return reachedFrom(code).some((part) => /toUpperCase|0123456789ABCDEF/.test(textOf(part)));
}

const HARMLESS_GLOBALS =
  /^(?:Math|Date|performance|String|Number|Array|Uint8Array|parseInt|undefined)$/;

/** Whether it reads only constants, the clock and `Math.random`, and writes only its own variables. */
function isSelfContained(code: Node): boolean {
  const parts = reachedFrom(code);
  return parts
    .flatMap((part) => descendantsOf(part))
    .every((node) => {
      if (node.type === Syntax.ThisExpression) return false;
      if (
        !isReference(node) ||
        ancestorsOf(node).some(({ type }) => type === Syntax.TSTypeReference)
      )
        return true;
      // Another rule may have rewritten its loop first.
      const call = callOf(node);
      if (call && runtimeCallOf(call) === "times") return true;
      const declared = variableOf(node)?.identifiers[0];
      if (!declared) return HARMLESS_GLOBALS.test(node.name);
      return (
        parts.some((part) => contains(part, declared)) ||
        (resolveConstant(node) !== node && !isWritten(node))
      );
    });
}
