// Follows a random value forward through its file, for as long as it is what makes another random.
import type { TSESTree } from "@typescript-eslint/utils";
import { callOf } from "../../../core/matching/calls";
import { constantOf } from "../../../core/matching/constants";
import { isDiscarded, matchMethodCall, methodCalledOn } from "../../../core/matching/expressions";
import {
  consumerOf,
  isFunction,
  runnerOf,
  Syntax,
  unwrap,
  wrapped,
  type FunctionNode,
  type Node,
} from "../../../core/matching/nodes";
import { isWritten, resolveConstant } from "../../../core/matching/scopes";
import { anyOf } from "./names";
import { keyHolding, lastNameOf, occurrencesOf, readsOfMember, referencesTo } from "../bindings";
import { isAlphabet } from "../characters";
import { readsClock } from "./clock";
import { accessAt } from "../picks";

/** An expression that the value has reached, and what it has become on the way. */
export interface Trace {
  readonly node: Node;
  /** An "item" is picked from a list, and was made elsewhere. Bytes count as "text". */
  readonly form: "number" | "text" | "item" | "generator";
  /** It stands beside the time, as what only has to be unique does. */
  readonly hasClock?: boolean;
  /** It stands in other text: markup, a path, a message. */
  readonly isEmbedded?: boolean;
  /** The call that passed it to the function that it is in. */
  readonly caller?: Node;
}

const matcher = (names: string): RegExp => new RegExp(`^${anyOf(names)}$`, "i");

/** Methods whose result is made of their receiver. */
const RESHAPES =
  matcher(String.raw`to\w+ slice substring substr replace replaceAll split join concat
  padStart padEnd trim charAt at pop map sort reverse filter digest update`);
/** Functions and methods whose result is made of an argument. */
const KEEPS_FORM = matcher(`floor ceil round trunc abs imul Number BigInt parseInt parseFloat
  useState useRef ref signal resolve shuffled? shuffleArray`);
const MAKES_TEXT = matcher(String.raw`String from fromCharCode fromCodePoint concat btoa Uint8Array
  encode\w* \w*base64\w* \w*hex update digest md5\w* sha\d\w* \w*hash(?:Sync)?`);
/** Functions and methods whose result is made of their callback's. */
const COLLECTS = matcher(
  `map flatMap from times reduce replace replaceAll useMemo useState computed`,
);

const MOST_TRACES = 300;

/** Nearest first. A function among them stands for its results. */
export function flowOf(start: Trace): Trace[] {
  const traces = new Map([[start.node, start]]);
  for (const trace of traces.values()) {
    if (traces.size > MOST_TRACES) break;
    for (const next of stepsFrom(trace)) if (!traces.has(next.node)) traces.set(next.node, next);
  }
  return [...traces.values()];
}

function stepsFrom(trace: Trace): Trace[] {
  const { node, form } = trace;
  if (isFunction(node)) return callsOf(node, trace);
  const [value, user] = [wrapped(node), consumerOf(node)];
  const to = (nodes: readonly Node[], changes?: Partial<Trace>): Trace[] =>
    nodes.map((next) => ({ ...trace, ...changes, node: next }));
  switch (user.type) {
    case Syntax.MemberExpression:
      return user.object === value ? partsOf(trace, user) : picked(trace);
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      if (user.callee !== value) return passedTo(user, trace);
      return form === "generator" ? to([user], { form: "number" }) : [];
    case Syntax.BinaryExpression:
      if (user.operator === "+") return [joinedIn(user, [user.left, user.right], trace)];
      return /^(?:[-*/%&|^]|<<|>>>?)$/.test(user.operator) ? to([user]) : [];
    case Syntax.TemplateLiteral:
      return [joinedIn(user, [...user.quasis, ...user.expressions], trace)];
    case Syntax.UnaryExpression:
      return /^[-+~]$/.test(user.operator) ? to([user]) : [];
    case Syntax.ConditionalExpression:
      return user.test === value ? [] : to([user]);
    case Syntax.LogicalExpression:
      return user.operator === "&&" && user.left === value ? [] : to([user]);
    case Syntax.ArrayExpression:
    case Syntax.AwaitExpression:
    case Syntax.ChainExpression:
    case Syntax.JSXExpressionContainer:
    case Syntax.SpreadElement:
      return to([user]);
    case Syntax.VariableDeclarator:
      return to(readsOfTarget(user.id));
    case Syntax.AssignmentPattern:
      return user.right === value ? to(readsOfTarget(user.left)) : [];
    case Syntax.AssignmentExpression: {
      if (user.right !== value) return [];
      const isAdded = form === "item" ? user.operator === "+=" : isSlot(user.left);
      return to([user, ...readsOfTarget(user.left)], isAdded ? { form: "text" } : {});
    }
    case Syntax.PropertyDefinition:
      return to(readsOfMember(keyHolding(node) ?? "", user));
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement: {
      const owner = runnerOf(node);
      return isFunction(owner) ? to([owner]) : [];
    }
    default:
      return [];
  }
}

function isSlot(target: Node): boolean {
  return target.type === Syntax.MemberExpression && target.computed && lastNameOf(target) === "";
}

/** The variable or property that an assignment fills: `a` in `a`, `a[i]` and `[a]`. */
export function holderOf(target: Node): Node {
  const inner = unwrap(target);
  if (inner.type === Syntax.ArrayPattern) return inner.elements[0] ?? inner;
  if (inner.type !== Syntax.MemberExpression) return inner;
  return inner.computed && typeof constantOf(inner.property) !== "string" ? inner.object : inner;
}

function readsOfTarget(target: Node): Node[] {
  return occurrencesOf(holderOf(target)).filter((use) => !isWritten(use));
}

function partsOf(trace: Trace, member: TSESTree.MemberExpression): Trace[] {
  const method = methodCalledOn(trace.node);
  if (!method) {
    const isPart = member.computed || /^(?:current|value)$/.test(lastNameOf(member));
    return isPart && !isWritten(member) ? [{ ...trace, node: member }] : [];
  }
  const { node, name } = method;
  if (trace.form === "generator") return [{ ...trace, node, form: "number" }];
  if (!RESHAPES.test(name)) return [];
  const isText = name === "join" || (trace.form === "number" && name.startsWith("to"));
  return [{ ...trace, node, form: isText ? "text" : trace.form }];
}

function picked(trace: Trace): Trace[] {
  const access = accessAt(trace.node);
  if (!access || isWritten(access.node)) return [];
  const form = isAlphabet(access.list, access.node) ? "text" : "item";
  return [{ ...trace, node: access.node, form }];
}

function joinedIn(node: Node, parts: readonly Node[], trace: Trace): Trace {
  const texts = parts
    .map((part) => (part.type === Syntax.TemplateElement ? part.value.raw : constantOf(part)))
    .filter((text) => typeof text === "string");
  return {
    ...trace,
    node,
    form: trace.form === "number" && texts.length > 0 ? "text" : trace.form,
    hasClock: trace.hasClock === true || parts.some(readsClock),
    isEmbedded: trace.isEmbedded === true || texts.some((text) => /[^\w.-]|__/.test(text)),
  };
}

function passedTo(call: TSESTree.CallExpression | TSESTree.NewExpression, trace: Trace): Trace[] {
  if (accessAt(trace.node)) return picked(trace);
  const name = lastNameOf(call.callee);
  const isItem = trace.form === "item";
  const adding = isDiscarded(call) ? ["push", "unshift", "update"] : ["push", "unshift"];
  const list = matchMethodCall(call, ...adding)?.receiver;
  if (list)
    return readsOfTarget(list).map((node) => ({ ...trace, node, form: isItem ? "item" : "text" }));
  const parameter = parameterFor(trace.node);
  if (parameter) return readsOfTarget(parameter).map((node) => ({ ...trace, node, caller: call }));
  if (trace.form === "generator") return [{ ...trace, node: call, form: "number" }];
  if (KEEPS_FORM.test(name)) return [{ ...trace, node: call }];
  return MAKES_TEXT.test(name) ? [{ ...trace, node: call, form: isItem ? "item" : "text" }] : [];
}

/** The parameter that receives an argument, if the callee is a function of this file. */
export function parameterFor(argument: Node): Node | undefined {
  const call = consumerOf(argument);
  if (call.type !== Syntax.CallExpression) return undefined;
  const callee = resolveConstant(call.callee);
  const position = (call.arguments as Node[]).indexOf(wrapped(argument));
  const parameter = isFunction(callee) ? callee.params[position] : undefined;
  return parameter?.type === Syntax.AssignmentPattern ? parameter.left : parameter;
}

function callsOf(owner: FunctionNode, trace: Trace): Trace[] {
  const calls = [owner, ...referencesTo(owner)].flatMap((use): Node | Node[] => {
    const user = consumerOf(use);
    const collects = user.type === Syntax.CallExpression && COLLECTS.test(lastNameOf(user.callee));
    return callOf(use) ?? (collects ? user : []);
  });
  // What came in as an argument goes back to that call alone.
  const { caller } = trace;
  if (caller && calls.includes(caller)) return [{ ...trace, node: caller, caller: undefined }];
  return calls.map((node) => ({ ...trace, node }));
}
