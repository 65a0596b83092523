// A search of an array for one value, and the tests of whether it found it.
import {
  canBe,
  FALSY,
  hasSideEffect,
  isRepeatable,
  itemTypeOf,
  maySearchRaw,
  NAN,
  OBJECT,
  possibleKinds,
} from "../../core/evidence";
import { isPlainCallback } from "../../core/fixing/callbacks";
import { isPlainlyImpure } from "../../core/loops/impurity";
import {
  isInOptionalChain,
  isLiteral,
  isSameExpression,
  matchMethodCall,
} from "../../core/matching/expressions";
import { consumerOf, labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { mentions, variableOf } from "../../core/matching/scopes";
import { soleResultOf } from "../../core/matching/statements";

export interface Search {
  readonly node: Node;
  readonly array: Node;
  readonly needle: Node;
  readonly givesIndex: boolean;
  /** It compares by `===`, which never finds NaN, and passes over holes. A Set does neither. */
  readonly isStrict: boolean;
  /** What a callback compares with the needle, unless that is the item itself. */
  readonly projection?: { readonly item: Node; readonly key: Node };
}

export function matchSearch(node: Node): Search | undefined {
  const call = matchMethodCall(node, "includes", "indexOf", "some", "find", "findIndex");
  const [argument, extra] = call?.args ?? [];
  if (!call || !argument || extra || isInOptionalChain(call.node)) return undefined;
  const { name, receiver: array } = call;
  const search = {
    node: call.node,
    array,
    givesIndex: /index/i.test(name),
    isStrict: name !== "includes",
  };
  if (name === "includes" || name === "indexOf") return { ...search, needle: argument };

  if (!isPlainCallback(argument)) return undefined;
  const [[item, index], test] = [argument.params, soleResultOf(argument)];
  const variable = item && !index ? variableOf(item) : undefined;
  if (!item || !variable || test?.type !== Syntax.BinaryExpression || test.operator !== "===")
    return undefined;
  const [key, needle] = mentions(test.left, variable)
    ? [test.left, test.right]
    : [test.right, test.left];
  if (!mentions(key, variable) || mentions(needle, variable)) return undefined;
  // What `find` gives stands for a yes, if it is an object and only tested.
  if (name === "find" && (variableOf(key) === variable || !isTested(call.node))) return undefined;
  return { ...search, needle, ...(variableOf(key) !== variable && { projection: { item, key } }) };
}

function isTested(node: Node): boolean {
  const user = consumerOf(node);
  return user.type === Syntax.UnaryExpression
    ? user.operator === "!"
    : "test" in user && user.test === node && user.type !== Syntax.SwitchCase;
}

export interface Presence {
  /** The search, with what compares its index. */
  readonly node: Node;
  readonly isTrueOnHit: boolean;
}

const INDEX_TESTS: Readonly<Record<string, boolean>> = {
  ...{ "!== -1": true, "!= -1": true, "> -1": true, ">= 0": true },
  ...{ "=== -1": false, "== -1": false, "< 0": false },
};

export function presenceBy({ node, givesIndex }: Search): Presence | undefined {
  if (!givesIndex) return { node, isTrueOnHit: true };
  const test = consumerOf(node);
  if (test.type !== Syntax.BinaryExpression || test.left !== node) return undefined;
  const { operator, right } = test;
  const isMinusOne =
    right.type === Syntax.UnaryExpression && right.operator === "-" && isLiteral(right.argument, 1);
  const isTrueOnHit =
    INDEX_TESTS[`${operator} ${isMinusOne ? "-1" : isLiteral(right, 0) ? "0" : ""}`];
  return isTrueOnHit === undefined ? undefined : { node: test, isTrueOnHit };
}

/** Whether `other`, an expression of `otherItem`, is what the search takes of each of its items. */
export function takesSameKey({ projection }: Search, other: Node, otherItem: Node): boolean {
  const variable = variableOf(otherItem);
  if (!variable) return false;
  if (!projection) return variableOf(other) === variable;
  const items = [variable, variableOf(projection.item)];
  const roleOf = (name: Node): string | undefined => {
    const found =
      name.parent?.type === Syntax.MemberExpression &&
      name.parent.property === name &&
      !name.parent.computed
        ? undefined
        : variableOf(name);
    return found && items.includes(found) ? "item" : undefined;
  };
  // A key that holds the other item is not the same for each of them.
  return (
    !mentions(projection.key, variable) && isSameExpression(projection.key, unwrap(other), roleOf)
  );
}

/** What must hold for a Set or a Map to find what the search does. Undefined if it would not. */
export function ifHashed({
  node,
  array,
  needle,
  isStrict,
  projection,
}: Search): string[] | undefined {
  // A callback evaluated these for each item that it passed.
  const isInCallback = matchMethodCall(node, "some", "find", "findIndex") !== undefined;
  const repeated = isInCallback ? [needle, ...(projection ? [projection.key] : [])] : [];
  if (repeated.some((part) => hasSideEffect(part) === "yes" || isPlainlyImpure(part)))
    return undefined;
  const mayHoldNaN = (): boolean =>
    projection
      ? canBe(projection.key, NAN) !== "no"
      : (possibleKinds(itemTypeOf(array)) & NAN) !== 0;
  const label = `\`${labelOf(needle)}\``;
  return [
    ...(repeated.every((part) => isRepeatable(part) === "yes")
      ? []
      : [`${label} is evaluated less often, so it must always give the same`]),
    ...(isStrict && canBe(needle, NAN) !== "no" && mayHoldNaN()
      ? [`\`${labelOf(projection?.key ?? array)}\` must give no NaN, which a Set finds`]
      : []),
    ...(!isInCallback && maySearchRaw(array) && canBe(needle, OBJECT) !== "no"
      ? [`\`${labelOf(array)}\` must not be reactive state, which has a search of its own`]
      : []),
    ...(matchMethodCall(node, "find") && projection && canBe(projection.item, FALSY) !== "no"
      ? [`\`${labelOf(array)}\` must hold only objects`]
      : []),
  ];
}
