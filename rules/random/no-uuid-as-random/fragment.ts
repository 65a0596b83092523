// Follows a UUID through the code that cuts it up, by doing the same to a model of it.
import type { TSESTree } from "@typescript-eslint/utils";
import { constantOf, literalOf } from "../../core/matching/constants";
import { methodCalledOn, type MethodCall } from "../../core/matching/expressions";
import { consumerOf, Syntax, unwrap, wrapped, type Node } from "../../core/matching/nodes";
import { globalNameOf, isWritten } from "../../core/matching/scopes";
import { CUTS, matchCountedCut, matchedAmong, replacesAll, runOn } from "../helpers/cuts";
import { soleUseOf } from "../helpers/sole-use";
import { HEX, withAssertions } from "../helpers/string-calls";
import { isUuidCall, LAYOUT } from "./source";

interface Stage {
  readonly node: Node;
  /** The value, in the letters of LAYOUT. */
  readonly model: string | readonly string[];
  /** The model of the whole UUID. */
  readonly layout: string;
  readonly calls: readonly TSESTree.CallExpression[];
  /** What gives the length, where no literal does. Unless it is a constant, `model` is the longest. */
  readonly count?: { readonly node: Node; readonly isConstant: boolean };
  /** The declaration of a variable that does nothing but pass the UUID on. */
  readonly relay?: Node;
  /** The `[name]` that takes the value out of the array that `node` gives. */
  readonly pattern?: TSESTree.ArrayPattern;
  /** Whether its type admits `undefined`, as that of `pop()` does. */
  readonly isOptional?: boolean;
}

export interface Fragment extends Stage {
  readonly model: string;
  /** The `replace` on the text around it, if that has nothing else to remove. */
  readonly stripping?: MethodCall;
}

/** The last string that is made from the UUID, if that is less than the whole of it. */
export function fragmentOf(call: TSESTree.CallExpression, layout = LAYOUT): Fragment | undefined {
  let last: Fragment | undefined;
  let stage: Stage | undefined = { node: call, model: layout, layout, calls: [call] };
  for (; stage; stage = stage.pattern ? undefined : next(stage)) {
    if (typeof stage.model === "string") last = { ...stage, model: stage.model };
  }
  if (!last || isWhole(last)) return undefined;
  return (layout === LAYOUT ? /x/i.test(last.model) : isTimePrefix(last)) ? last : undefined;
}

/** With all its digits it still serves as an id that sorts, and its end may well be random. */
function isTimePrefix({ model, count }: Fragment): boolean {
  return (
    /^t/i.test(model) && (count?.isConstant === false || model.replaceAll("-", "").length < 32)
  );
}

/** A UUID that loses its dashes along with the text around it: `` `sk_${uuid}`.replaceAll("-", "") ``. */
export function strippedWithin(call: TSESTree.CallExpression): Fragment | undefined {
  const text = consumerOf(call);
  const isText =
    text.type === Syntax.TemplateLiteral ||
    (text.type === Syntax.BinaryExpression && text.operator === "+");
  const method = isText ? methodCalledOn(text) : undefined;
  const model = method && replacesAll(method) ? atDashes(LAYOUT, method) : undefined;
  if (typeof model !== "string") return undefined;
  const isAllClean =
    text.type === Syntax.TemplateLiteral &&
    text.expressions.length === 1 &&
    text.range[0] === method?.node.range[0] &&
    text.quasis.every(({ value }) => matchedAmong(value.cooked ?? "", method.args[0]) === "");
  return {
    node: call,
    model,
    layout: LAYOUT,
    calls: [call],
    stripping: isAllClean ? method : undefined,
  };
}

export function randomBitsIn(model: string): number {
  return 4 * model.replace(/[^x]/gi, "").length + 2 * model.replace(/[^y]/gi, "").length;
}

export function isUpperCase(model: string): boolean {
  return /[XT]/.test(model);
}

export function isAllRandom(model: string): boolean {
  return /^x+$/i.test(model);
}

function isWhole({ model, layout, count }: Stage): boolean {
  return typeof model === "string" && !count && model.toLowerCase().includes(layout);
}

function next(stage: Stage): Stage | undefined {
  const asserted = withAssertions(stage.node);
  if (asserted !== stage.node) return { ...stage, node: asserted, isOptional: false };
  const method = methodCalledOn(stage.node);
  if (method) return afterMethod(stage, method);

  const { model } = stage;
  const [value, node] = [wrapped(stage.node), consumerOf(stage.node)];
  switch (node.type) {
    case Syntax.ChainExpression:
      return value === stage.node ? { ...stage, node } : undefined;
    case Syntax.MemberExpression: {
      const index = node.object === value && node.computed ? literalOf(node.property) : undefined;
      const item = typeof index === "number" && !stage.count ? model[index] : undefined;
      return item && !isWritten(node)
        ? { ...stage, node, model: item, isOptional: true }
        : undefined;
    }
    case Syntax.LogicalExpression: {
      // The fallback is there for the type checker, and is never taken.
      const isUnused = node.operator !== "&&" && typeof literalOf(node.right) === "string";
      return isUnused && stage.isOptional && value === stage.node
        ? { ...stage, node, isOptional: false }
        : undefined;
    }
    case Syntax.CallExpression:
      return isWhole(stage) && node.arguments.length === 1 && globalNameOf(node.callee) === "String"
        ? { ...stage, node }
        : undefined;
    case Syntax.BinaryExpression:
      return node.operator === "+" && node.left === value
        ? joined(stage, node, [node.right], [""])
        : undefined;
    case Syntax.TemplateLiteral: {
      const [first, ...others] = node.expressions;
      const [head, ...gaps] = node.quasis.map((quasi) => quasi.value.raw);
      const isPlain = node.parent.type !== Syntax.TaggedTemplateExpression;
      return isPlain && first === value && head === "" && gaps.pop() === ""
        ? joined(stage, node, others, gaps)
        : undefined;
    }
    case Syntax.VariableDeclarator:
      if (node.id.type === Syntax.Identifier) return relayed(stage);
      if (typeof model === "string") return undefined;
      return value === stage.node ? destructured(stage, node) : undefined;
    default:
      return undefined;
  }
}

/** More UUIDs put after this one, for a longer token. */
function joined(
  stage: Stage,
  node: Node,
  others: readonly Node[],
  gaps: readonly string[],
): Stage | undefined {
  const calls = others.map(unwrap).filter(isUuidCall);
  const { model } = stage;
  const isJoined = calls.length === others.length && gaps.every((gap) => /^-?$/.test(gap));
  if (!isJoined || typeof model !== "string" || !model.startsWith(LAYOUT) || stage.count)
    return undefined;
  const rest = gaps.map((gap) => gap + LAYOUT).join("");
  return { ...stage, node, model: model + rest, calls: [...stage.calls, ...calls] };
}

/** A UUID that has other uses is an identifier, and a part of it only its short form. */
function relayed(stage: Stage): Stage | undefined {
  const isUncut = isWhole(stage) || typeof stage.model !== "string";
  const use = isUncut && !stage.relay ? soleUseOf(stage.node) : undefined;
  return use && { ...stage, node: use.node, relay: use.declaration };
}

function destructured(stage: Stage, { id }: TSESTree.VariableDeclarator): Stage | undefined {
  if (id.type !== Syntax.ArrayPattern || id.typeAnnotation) return undefined;
  const [name, another] = id.elements.filter((element) => element !== null);
  const model = name?.type === Syntax.Identifier && stage.model[id.elements.indexOf(name)];
  return model && !another ? { ...stage, model, pattern: id, isOptional: true } : undefined;
}

function afterMethod(stage: Stage, method: MethodCall): Stage | undefined {
  const { node, name, args } = method;
  const isOptional = ["at", "pop", "shift"].includes(name);
  if (typeof stage.model !== "string") {
    const glue = name === "join" && args.length === 1 ? literalOf(args[0]) : undefined;
    const model =
      glue === "" || glue === "-"
        ? stage.model.join(glue)
        : runOn(stage.model, method, ["at", "pop", "shift", "slice"]);
    return model === undefined ? undefined : { ...stage, node, model, isOptional };
  }
  const recased = runOn(stage.model, method, ["toUpperCase", "toLowerCase", "toString", "trim"]);
  if (recased) return { ...stage, node, model: recased };
  if (stage.count) return undefined;
  const model =
    runOn(stage.model, method, [...CUTS, "at", "charAt"]) ?? atDashes(stage.model, method);
  if (model === undefined) return counted({ ...stage, model: stage.model }, method);
  return { ...stage, node, model, isOptional };
}

/** A `split` or a `replace` whose pattern matches the dashes, and can match no digit. */
function atDashes(model: string, method: MethodCall): string | string[] | undefined {
  const { name, args } = method;
  const digits = isUpperCase(model) ? HEX.toUpperCase() : HEX;
  if (args.length > 2 || matchedAmong(`${digits}-`, args[0]) !== "-") return undefined;
  const second = literalOf(args[1]);
  if (name === "split")
    return !args[1] || typeof second === "number" ? model.split("-", second as number) : undefined;
  if (second !== "" || (name !== "replace" && name !== "replaceAll")) return undefined;
  if (replacesAll(method)) return model.replaceAll("-", "");
  // `replaceAll` throws on a pattern that is not global.
  return name === "replace" ? model.replace("-", "") : undefined;
}

function counted(stage: Fragment, method: MethodCall): Stage | undefined {
  const cut = matchCountedCut(method);
  if (!cut) return undefined;
  const length = constantOf(cut.count, { onlyConst: true });
  const rest = stage.model.slice(cut.start);
  const isConstant = typeof length === "number";
  const cutStage = { ...stage, node: method.node, isOptional: false };
  if (isConstant) {
    const model = cut.start === undefined ? rest.slice(-length) : rest.slice(0, length);
    const count = { node: cut.count, isConstant };
    return model.length === length ? { ...cutStage, model, count } : undefined;
  }
  // What is all random already has an exact fix, which leaves this cut where it is.
  return isAllRandom(stage.model)
    ? undefined
    : { ...cutStage, model: rest, count: { node: cut.count, isConstant } };
}
