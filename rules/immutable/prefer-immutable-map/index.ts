import type { TSESTree } from "@typescript-eslint/utils";
import { isBuiltIn, mutationOf, usageOf, usageOfPath } from "../../core/evidence";
import {
  isLiteral,
  isPath,
  isSameExpression,
  isSpread,
  iterationCalling,
  matchAssignment,
  matchConstruction,
  matchMethodCall,
} from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import {
  ancestorsOf,
  consumerOf,
  contains,
  descendantsOf,
  isFunction,
  isLoop,
  labelOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import {
  Definition,
  globalNameOf,
  resolveConstant,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import { matchBinding, siblingsOf, statementOf } from "../../core/matching/statements";
import { defineRule } from "../../core/rule";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    return {
      NewExpression(node) {
        const copy = matchCopying(node);
        if (!copy) return;
        const { source, isExtended } = copy;
        if (!isReducerState(source, node) && !isReplacedInLoop(source, node)) return;
        const { writes, escapes } = usageOf(node);
        const isChanged = isExtended || writes.length > 0 || isChangedNext(source, node);
        if (!isChanged || escapes.length === 0) return;
        const kind = globalNameOf(node.callee) ?? "";
        if (isBuiltIn(source, kind, `Readonly${kind}`) === "no") return;
        context.report({ node, messageId: "copied", data: { name: labelOf(source), kind } });
      },
    };
  },
});

interface Copy {
  readonly source: Node;
  /** The change is part of the copying, as in `new Set([...seen, item])`. */
  readonly isExtended: boolean;
}

function matchCopying(node: TSESTree.NewExpression): Copy | undefined {
  const [given] = node.arguments.length === 1 ? (matchConstruction(node, "Map", "Set") ?? []) : [];
  const items = given && unwrap(given);
  const isList = items?.type === Syntax.ArrayExpression;
  const whole = isList ? items.elements.find((item) => item && isSpread(item)) : items;
  const iterable = whole && isSpread(whole) ? whole.argument : whole;
  const source = iterable && (matchMethodCall(iterable, "entries", "values")?.receiver ?? iterable);
  return source && isPath(source)
    ? { source, isExtended: isList && items.elements.length > 1 }
    : undefined;
}

/** `m = new Map(m); m.set(…);` */
function isChangedNext(source: Node, copy: Node): boolean {
  const assignment = matchAssignment(consumerOf(copy));
  if (!assignment || !isSameExpression(assignment.left, source)) return false;
  const later = siblingsOf(statementOf(copy)).filter(({ range }) => range[0] > copy.range[0]);
  return usageOfPath(source).writes.some((write) => later.some((next) => contains(next, write)));
}

/** Whether the source is, or is part of, the first parameter of the reducer that makes the copy. */
function isReducerState(source: Node, copy: Node): boolean {
  const [definition] = variableOf(rootOf(resolveConstant(source)))?.defs ?? [];
  const owner = runnerOf(copy);
  const state = isFunction(owner) ? owner.params[0] : undefined;
  return (
    definition?.type === Definition.Parameter &&
    state !== undefined &&
    contains(state, definition.name) &&
    isReducer(owner as FunctionNode)
  );
}

function isReducer(owner: FunctionNode): boolean {
  const name = owner.parent.type === Syntax.VariableDeclarator ? owner.parent.id : owner.id;
  if (name?.type === Syntax.Identifier && /reducer$/i.test(name.name)) return true;
  const variable = name ? variableOf(name) : undefined;
  return [owner, ...(variable ? usesOf(variable) : [])].some((mention) => {
    const call = consumerOf(mention);
    return (
      call.type === Syntax.CallExpression &&
      call.arguments[0] === mention &&
      /(?:\.reduce(?:Right)?|\buseReducer)$/.test(textOf(call.callee))
    );
  });
}

/** Whether each round of a loop puts the copy where the next round will copy it from. */
function isReplacedInLoop(source: Node, copy: Node): boolean {
  const loop = ancestorsOf(copy).find((node) => isLoop(node) || isFunction(node));
  if (!loop || (isFunction(loop) && !iterationCalling(loop))) return false;
  const declaration = variableOf(rootOf(source))?.identifiers[0];
  const body = "body" in loop ? (loop.body as Node) : loop;
  const isOfOneRound =
    declaration !== undefined &&
    contains(loop.type === Syntax.ForStatement ? body : loop, declaration);
  // `groups[key]` may be another collection each time.
  const varies = descendantsOf(source).some(
    (part) => part.type === Syntax.MemberExpression && part.computed,
  );
  if (isOfOneRound || varies || isBehindLatch(copy, loop)) return false;
  return usageOf(copy).escapes.some((mention) => {
    const assignment = matchAssignment(consumerOf(mutationOf(mention) ?? mention));
    return assignment && contains(loop, assignment) && isSameExpression(assignment.left, source);
  });
}

/** `if (!copied) { copied = true; … }` copies on the first change, and not on each. */
function isBehindLatch(copy: Node, loop: Node): boolean {
  const tests = ancestorsOf(copy).flatMap((node) =>
    node.type === Syntax.IfStatement && contains(loop, node) ? descendantsOf(node.test) : [],
  );
  return siblingsOf(statementOf(copy)).some((statement) => {
    const flag = matchBinding(statement);
    const isSet = flag && [true, false].some((value) => isLiteral(flag.value, value));
    return isSet ? tests.some((part) => variableOf(part) === flag.variable) : false;
  });
}
