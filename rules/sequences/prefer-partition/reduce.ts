// A `reduce` that starts from two empty arrays and adds each item to one of them.
import type { TSESTree } from "@typescript-eslint/utils";
import { isTyped } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isPlainCallback } from "../../core/fixing/callbacks";
import { ifItemIsInferred, isAddedTo } from "../../core/loops/typing";
import { ifVisitedByMethod } from "../../core/loops/walk";
import { itemTypeIn } from "../../core/matching/array-types";
import {
  isSpread,
  keyName,
  matchArrayItems,
  matchMethodCall,
  propertyName,
} from "../../core/matching/expressions";
import {
  consumerOf,
  descendantsOf,
  isFunction,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import { variableOf, type Variable } from "../../core/matching/scopes";
import { matchChoice, returnedBy, statementsOf } from "../../core/matching/statements";
import { matchHoisting } from "./hoisting";
import { canStandAlone, matchEitherPush, testArrow, type Pushes } from "./pushes";
import type { Split } from "./split";
import { isPushedNarrowed, narrowsUnion, RETYPED } from "./typing";

/** The two entries of `[a, b]` or `{ x: a, y: b }`, as a literal or as a pattern, by key. */
type Entries = ReadonlyMap<string, Node>;

export function matchReduce(node: TSESTree.CallExpression): Split | undefined {
  const call = matchMethodCall(node, "reduce");
  const [callback, seed] = call?.args.length === 2 ? call.args : [];
  const halves = seed && entriesOf(seed);
  if (!call || !callback || !halves || !isPlainCallback(callback)) return undefined;
  if (![...halves.values()].every((half) => matchArrayItems(half)?.length === 0)) return undefined;
  const [accumulator, ...inputs] = callback.params;
  const item = inputs[0] && variableOf(inputs[0]);
  if (!accumulator || !item || inputs.length > 2) return undefined;
  const pushes = matchPushing(callback, item) ?? matchCopying(callback, item);
  const [passed, failed] = pushes?.targets.map((target) => keyOf(target, accumulator)) ?? [];
  if (!pushes || !passed || !failed || passed === failed) return undefined;
  if (!halves.has(passed) || !halves.has(failed)) return undefined;

  const { test, pushed } = pushes;
  const source = call.receiver;
  const held = [accumulator, ...(entriesOf(accumulator)?.values() ?? [])].flatMap(
    (name) => variableOf(name) ?? [],
  );
  const visiting =
    canStandAlone(test, inputs, held) && ifVisitedByMethod(source, [test], "the test");
  const user = consumerOf(node);
  const id = user.type === Syntax.VariableDeclarator ? user.id : undefined;
  const start = unwrap(seed);
  const isObject = start.type === Syntax.ObjectExpression;
  // An object is taken apart on the spot, or else put together again from two constants.
  const hoisted = visiting && isObject ? matchHoisting(node, start.properties) : undefined;
  const names = isObject && !hoisted ? namesIn(id, [passed, failed]) : [];
  if (!visiting || !names || (isObject && wrapped(node) !== node)) return undefined;

  const type = isObject || id?.typeAnnotation ? undefined : resultTypeOf(node, accumulator, seed);
  const staysDeclared =
    id?.typeAnnotation ??
    (id && type) ??
    (user.type === Syntax.ReturnStatement && hasReturnType(node));
  const isTakenApart = id !== undefined && id.type !== Syntax.Identifier;
  const isRetyped =
    isTyped(fileOf(node)) &&
    // The tuple that `partition` gives may be narrower than the seed was.
    ((!type && id?.type === Syntax.Identifier && !id.typeAnnotation) ||
      (!staysDeclared && narrowsUnion(source, test, inputs[0])) ||
      (!staysDeclared && namesOtherItems(resultTypeOf(node, accumulator, seed), source)) ||
      (!staysDeclared && !isTakenApart && isDictionary(resultTypeOf(node, accumulator, seed))) ||
      pushed.some((value) => isPushedNarrowed(value, test)) ||
      names.some((name) => isAddedTo(name, node)));
  return {
    node,
    source,
    changes: visiting.length > 0 ? visiting : isRetyped ? [RETYPED] : ifItemIsInferred(source),
    write(writer) {
      const isNegated = !isObject && passed === "1";
      const split = writer.call("partition", source, testArrow(writer, test, inputs, isNegated));
      if (hoisted) {
        hoisted.declare(writer, split, hoisted.names[0] !== passed);
        writer.replace(node, `{ ${hoisted.names.join(", ")} }`);
        return;
      }
      if (!id || (!isObject && !type) || wrapped(node) !== node) {
        writer.replace(node, split);
        return;
      }
      const target = type
        ? `${writer.keep(id)}: ${writer.keep(type)}`
        : `[${names.map(({ name }) => name).join(", ")}]`;
      writer.replaceRange(node, user.range, `${target} = `, split);
    },
  };
}

/** Whether the type that goes with the `reduce` gave the halves other items than the source has. */
function namesOtherItems(type: Node | undefined, source: Node): boolean {
  const own = itemTypeIn(variableOf(source)?.identifiers[0]?.typeAnnotation?.typeAnnotation);
  const halves = type && (itemTypeIn(type) ?? type);
  const items = halves ? descendantsOf(halves, (part) => !itemTypeIn(part)).map(itemTypeIn) : [];
  return own !== undefined && items.some((item) => item && textOf(item) !== textOf(own));
}

/** It takes more keys than the two. */
function isDictionary(type: Node | undefined): boolean {
  return type !== undefined && /^Record<string\b|^\{\s*\[/.test(textOf(type));
}

function hasReturnType(node: Node): boolean {
  const owner = runnerOf(node);
  return isFunction(owner) && Boolean(owner.returnType);
}

function entriesOf(node: Node): Entries | undefined {
  const pair = unwrap(node);
  const entries = new Map<string, Node>();
  if (pair.type === Syntax.ArrayExpression || pair.type === Syntax.ArrayPattern) {
    if (pair.elements.length !== 2) return undefined;
    for (const [index, element] of pair.elements.entries())
      if (element && !isSpread(element)) entries.set(String(index), element);
  } else if (pair.type === Syntax.ObjectExpression || pair.type === Syntax.ObjectPattern) {
    if (pair.properties.length !== 2) return undefined;
    for (const property of pair.properties) {
      if (property.type !== Syntax.Property) return undefined;
      const key = keyName(property.key, property.computed);
      if (key !== undefined) entries.set(key, property.value);
    }
  }
  return entries.size === 2 ? entries : undefined;
}

/** Which of the accumulator's arrays the code names: `pair[0]`, its key alone, or a destructured name. */
function keyOf(node: Node, accumulator: Node): string | undefined {
  const inner = unwrap(node);
  const whole = variableOf(accumulator);
  const isWhole = (object: Node): boolean => whole !== undefined && variableOf(object) === whole;
  if (inner.type === Syntax.MemberExpression)
    return isWhole(inner.object) ? propertyName(inner) : undefined;
  const member = consumerOf(consumerOf(inner));
  if (member.type === Syntax.MemberExpression && member.property === wrapped(consumerOf(inner)))
    return isWhole(member.object) ? keyName(inner, true) : undefined;
  const variable = variableOf(inner);
  const entries = [...(entriesOf(accumulator) ?? [])];
  return variable && entries.find(([, name]) => variableOf(name) === variable)?.[0];
}

/** The item is pushed, and the accumulator returned as it is or put together again. */
function matchPushing(callback: FunctionNode, item: Variable): Pushes | undefined {
  const accumulator = callback.params[0] as Node;
  const { body } = callback;
  const isSequence = body.type === Syntax.SequenceExpression;
  const steps = isSequence ? body.expressions : statementsOf(body);
  const result = isSequence ? steps.at(-1) : returnedBy(steps.at(-1));
  if (!result) return undefined;
  const entries = entriesOf(result);
  const isHandedOn = entries
    ? [...entries].every(([key, value]) => keyOf(value, accumulator) === key)
    : variableOf(result) !== undefined && variableOf(result) === variableOf(accumulator);
  return isHandedOn
    ? matchEitherPush(steps.slice(0, -1), (node) => variableOf(node) === item)
    : undefined;
}

/** `test ? [[...a, item], b] : [a, [...b, item]]` */
function matchCopying(callback: FunctionNode, item: Variable): Pushes | undefined {
  const choice = matchChoice(callback);
  const accumulator = callback.params[0] as Node;
  const [a, b] = (choice?.results ?? []).map((result) => {
    const changed = [...(entriesOf(result) ?? [])].filter(
      ([key, value]) => keyOf(value, accumulator) !== key,
    );
    const [key, copy] = changed.length === 1 ? (changed[0] ?? []) : [];
    const added = copy && matchAppended(copy);
    return added && variableOf(added.item) === item && keyOf(added.array, accumulator) === key
      ? added
      : undefined;
  });
  return (
    choice && a && b && { test: choice.test, targets: [a.array, b.array], pushed: [a.item, b.item] }
  );
}

/** `[...array, item]` or `array.concat([item])` */
function matchAppended(copy: Node): { array: Node; item: Node } | undefined {
  const concat = matchMethodCall(copy, "concat");
  const items = concat?.args.length === 1 ? matchArrayItems(concat.args[0] as Node) : undefined;
  if (concat && items?.length === 1) return { array: concat.receiver, item: items[0] as Node };
  const [rest, item, extra] = copy.type === Syntax.ArrayExpression ? copy.elements : [];
  return rest && isSpread(rest) && item && extra === undefined
    ? { array: rest.argument, item }
    : undefined;
}

function namesIn(pattern: Node | undefined, keys: readonly string[]): Variable[] | undefined {
  if (pattern?.type !== Syntax.ObjectPattern || pattern.typeAnnotation) return undefined;
  const names = keys.flatMap((key) => {
    const name = entriesOf(pattern)?.get(key);
    return (name && variableOf(name)) ?? [];
  });
  return new Set(names).size === keys.length ? names : undefined;
}

function resultTypeOf(
  call: TSESTree.CallExpression,
  accumulator: TSESTree.Parameter,
  seed: Node,
): Node | undefined {
  const declared =
    "typeAnnotation" in accumulator ? accumulator.typeAnnotation?.typeAnnotation : undefined;
  const cast = seed.type === Syntax.TSAsExpression ? seed.typeAnnotation : undefined;
  return call.typeArguments?.params[0] ?? declared ?? cast;
}
