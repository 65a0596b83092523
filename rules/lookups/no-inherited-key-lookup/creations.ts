// Where an object is made, and whether it has a prototype. A rewrite changes those places, so a
// property is followed through its own object, and not by its name alone as a flow is.
import { fieldOf, flowInto, HOLDER_PROPERTIES, mentionsOf } from "../../core/evidence";
import { isInvocation } from "../../core/matching/calls";
import {
  globalCalleeOf,
  isLiteral,
  isUndefined,
  keyName,
  matchMethodCall,
  propertyName,
} from "../../core/matching/expressions";
import {
  consumerOf,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { isWritten, variableOf } from "../../core/matching/scopes";

const MAKERS = ["Object", "Object.fromEntries", "JSON.parse"];

/** Each property starts a search of its own, so where objects hold each other the ways multiply. */
const MOST_STEPS = 2500;

interface Search {
  readonly seen: Set<Node>;
  /** Shared with the searches that this one starts. */
  readonly budget: { steps: number };
}

/** The expressions that may make the object. One that cannot be followed stands for itself. */
export function creationsOf(object: Node): Node[] {
  const budget = { steps: MOST_STEPS };
  const creations = follow(object, { seen: new Set(), budget });
  return budget.steps < 0 ? [object] : creations;
}

/** Whether what the expression makes inherits from `Object.prototype`. */
export function hasPrototype(creation: Node): boolean {
  if (creation.type === Syntax.ObjectExpression) return !propertyIn(creation, "__proto__");
  return isInvocation(creation) && MAKERS.includes(globalCalleeOf(creation) ?? "");
}

export function losesPrototype(object: Node): boolean {
  return mentionsOf(object)
    .map(consumerOf)
    .some((user) => isInvocation(user) && globalCalleeOf(user)?.endsWith(".setPrototypeOf"));
}

function follow(expression: Node, search: Search): Node[] {
  const node = unwrap(expression);
  const { seen, budget } = search;
  if (seen.has(node) || isUndefined(node) || isLiteral(node, null) || --budget.steps < 0) return [];
  seen.add(node);
  const sources = sourcesOf(node, search);
  if (sources.length > 0) return sources.flatMap((source) => follow(source, search));
  const isUnset =
    node.parent?.type === Syntax.VariableDeclarator &&
    node.parent.id === node &&
    flowInto(node).mayBeUnset;
  return isUnset ? [] : [node];
}

function sourcesOf(node: Node, search: Search): readonly Node[] {
  const user = consumerOf(node);
  if (user.type === Syntax.Property && user.parent.type === Syntax.ObjectPattern) {
    const [name, { parent }] = [keyName(user.key, user.computed), user.parent];
    const whole = parent.type === Syntax.VariableDeclarator ? parent.init : user.parent;
    const fallback = node.type === Syntax.AssignmentPattern ? [node.right] : [];
    return [...fallback, ...(whole && name ? firstValuesOf(whole, name, search) : [])];
  }
  // The accumulator of lodash's `reduce`.
  const [, reducer, seed] =
    isFunction(user) && user.params[0] === node
      ? (matchMethodCall(consumerOf(user), "reduce")?.args ?? [])
      : [];
  if (reducer === user && seed) return [seed];
  switch (node.type) {
    case Syntax.AssignmentExpression:
      return node.operator === "="
        ? [node.right]
        : [node.right, ...storedAt(unwrap(node.left), search)];
    case Syntax.MemberExpression:
      return isWritten(node) ? flowInto(node).sources : storedAt(node, search);
    case Syntax.CallExpression: {
      const [first, ...others] = node.arguments;
      if (first && textOf(node.callee) === "reactive") return [first];
      return matchMethodCall(node, "reduce", "reduceRight")
        ? others.slice(-1)
        : flowInto(node).sources;
    }
    default:
      return flowInto(node).sources;
  }
}

/** What a variable or a property starts with, and each place where it is assigned. */
function storedAt(place: Node, search: Search): readonly Node[] {
  if (place.type !== Syntax.MemberExpression) return variableOf(place)?.identifiers ?? [];
  const name = propertyName(place);
  if (name === undefined) {
    const entries = mentionsOf(place.object).map(consumerOf);
    return entries.filter(
      (entry) => entry.type === Syntax.MemberExpression && entry.computed && isWritten(entry),
    );
  }
  const field = fieldOf(place);
  return field
    ? [...(field.initializer ? [field.initializer] : []), ...field.writes]
    : [...firstValuesOf(place.object, name, search), ...mentionsOf(place).filter(isWritten)];
}

function firstValuesOf(object: Node, name: string, search: Search): Node[] {
  return follow(object, { ...search, seen: new Set(search.seen) }).flatMap((creation) => {
    const isHolder =
      isInvocation(creation) && HOLDER_PROPERTIES.get(textOf(creation.callee)) === name;
    return (isHolder ? creation.arguments[0] : propertyIn(creation, name)) ?? [];
  });
}

function propertyIn(literal: Node, name: string): Node | undefined {
  const properties = literal.type === Syntax.ObjectExpression ? literal.properties : [];
  return properties
    .filter((part) => part.type === Syntax.Property)
    .find(({ key, computed }) => keyName(key, computed) === name)?.value;
}
