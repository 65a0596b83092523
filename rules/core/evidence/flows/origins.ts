import type { TSESTree } from "@typescript-eslint/utils";
import { spend } from "../../effort";
import { fileOf } from "../../file";
import { globalCalleeOf, keyName, matchMethodCall, propertyName } from "../../matching/expressions";
import { consumerOf, isFunction, isWrapper, Syntax, type Node } from "../../matching/nodes";
import {
  Definition,
  isWritten,
  reassignmentsOf,
  variableOf,
  type Variable,
} from "../../matching/scopes";
import { isShared } from "../escapes/visibility";
import { inferType } from "../types/inference";
import { latestBinding } from "../types/variables";
import { argumentsOf, resultOf } from "./calls";
import { contentsOf, keysOf } from "./contents";
import { from, joined, MADE, OPEN, perFlow, UNSET, type Flow } from "./flow";
import { propertyFlow } from "./properties";

/** The nodes, and all that their values pass through. The search stays out of what it `skips`. */
export function originsOf(nodes: readonly Node[], skips?: (node: Node) => boolean): Node[] {
  const origins: Node[] = [];
  const collect = (origin: Node): boolean => {
    origins.push(origin);
    return false;
  };
  someOrigin(nodes, collect, skips);
  return origins;
}

/** The same search, which ends at the first that passes the test. */
export function someOrigin(
  nodes: readonly Node[],
  test: (origin: Node) => boolean,
  skips?: (node: Node) => boolean,
): boolean {
  const seen = new Set(nodes);
  for (const node of seen) {
    if (skips?.(node)) continue;
    if (test(node)) return true;
    const { sources } = flowInto(node);
    spend(1 + sources.length, fileOf(node));
    for (const source of sources) seen.add(source);
  }
  return false;
}

/** One step back from an expression, or from a name or a pattern that is given a value. */
export const flowInto = perFlow((node: Node): Flow => {
  if (isWrapper(node)) return from(node.expression);
  switch (node.type) {
    case Syntax.Identifier: {
      const variable = variableOf(node);
      if (!variable) return /^(?:undefined|NaN|Infinity)$/.test(node.name) ? MADE : OPEN;
      const isTarget = variable.identifiers.includes(node) || isWritten(node);
      return isTarget ? assignedTo(node) : readOf(variable, node);
    }
    case Syntax.MemberExpression: {
      if (isWritten(node)) return assignedTo(node);
      const name = propertyName(node);
      return name === undefined || /^\d/.test(name)
        ? joined([contentsOf(node.object), UNSET])
        : propertyFlow(name, node);
    }
    case Syntax.AssignmentPattern:
      return joined([assignedTo(node), from(node.right)]);
    case Syntax.ArrayPattern:
    case Syntax.ObjectPattern:
      return assignedTo(node);
    case Syntax.AssignmentExpression:
      if (node.operator === "=") return from(node.right);
      return /^[?|&]{2}=$/.test(node.operator) ? joined([from(node.right), OPEN]) : MADE;
    case Syntax.AwaitExpression:
      return from(node.argument);
    case Syntax.CallExpression:
      return resultOf(node);
    case Syntax.NewExpression:
      return globalCalleeOf(node) === "Promise" ? { ...MADE, isUntraced: true } : MADE;
    case Syntax.ChainExpression:
      return joined([from(node.expression), UNSET]);
    case Syntax.ConditionalExpression:
      return from(node.consequent, node.alternate);
    case Syntax.LogicalExpression:
      return from(node.left, node.right);
    case Syntax.SequenceExpression:
      return from(node.expressions.at(-1));
    default:
      return isFunction(node) || MAKERS.includes(node.type) ? MADE : OPEN;
  }
});

const MAKERS = [
  ...[Syntax.Literal, Syntax.TemplateLiteral, Syntax.ArrayExpression, Syntax.ObjectExpression],
  ...[Syntax.UnaryExpression, Syntax.UpdateExpression, Syntax.BinaryExpression],
  ...[Syntax.ClassDeclaration, Syntax.ClassExpression],
  ...[Syntax.JSXElement, Syntax.JSXFragment],
];

function readOf(variable: Variable, read: Node): Flow {
  const latest = latestBinding(variable, read);
  if (latest) return from(latest.value);
  const [definition] = variable.defs;
  const isDeclaration =
    definition?.type === Definition.FunctionName || definition?.type === Definition.ClassName;
  const first = isDeclaration ? definition.node : variable.identifiers[0];
  const canBeSetElsewhere =
    definition?.type === Definition.Variable &&
    definition.parent.kind !== "const" &&
    isShared(variable);
  return { ...from(first, ...reassignmentsOf(variable)), isOpen: canBeSetElsewhere };
}

function assignedTo(target: Node): Flow {
  const user = consumerOf(target);
  // A name can be declared as a function more than once.
  if (isFunction(user)) return user.id === target ? from(user) : argumentsOf(user, target);
  switch (user.type) {
    case Syntax.TSParameterProperty:
      return isFunction(user.parent) ? argumentsOf(user.parent, user) : OPEN;
    case Syntax.VariableDeclarator:
      return declaredWith(user);
    case Syntax.AssignmentExpression:
    case Syntax.AssignmentPattern:
    case Syntax.UpdateExpression:
      return from(user);
    case Syntax.ForOfStatement:
      return contentsOf(user.right);
    case Syntax.ForInStatement:
    case Syntax.RestElement:
      return MADE;
    case Syntax.ArrayPattern:
      return elementOf(user, (user.elements as readonly (Node | null)[]).indexOf(target));
    case Syntax.Property: {
      const name = keyName(user.key, user.computed);
      return name === undefined
        ? joined([contentsOf(user.parent), UNSET])
        : propertyFlow(name, user);
    }
    default:
      return OPEN;
  }
}

function declaredWith({ init, parent: declaration }: TSESTree.VariableDeclarator): Flow {
  const loop = declaration.parent;
  if (loop.type === Syntax.ForOfStatement && loop.left === declaration)
    return contentsOf(loop.right);
  if (loop.type === Syntax.ForInStatement && loop.left === declaration) return MADE;
  return declaration.declare ? OPEN : from(init);
}

function elementOf(pattern: TSESTree.ArrayPattern, position: number): Flow {
  const entries = entriesTakenApartBy(pattern);
  if (entries && position === 1) return contentsOf(entries);
  if (entries) return inferType(entries).className?.endsWith("Map") ? keysOf(entries) : OPEN;
  const { parent } = pattern;
  const literal = parent.type === Syntax.VariableDeclarator ? parent.init : undefined;
  const isSpelledOut =
    literal?.type === Syntax.ArrayExpression &&
    literal.elements.every((item) => item?.type !== Syntax.SpreadElement);
  return isSpelledOut ? from(literal.elements[position]) : joined([contentsOf(pattern), UNSET]);
}

/** The collection in `for (const [key, value] of map)`, or of its `entries()`. */
export function entriesTakenApartBy({ parent }: TSESTree.ArrayPattern): Node | undefined {
  const loop = parent.type === Syntax.VariableDeclarator ? parent.parent.parent : undefined;
  if (loop?.type !== Syntax.ForOfStatement || loop.left !== parent.parent) return undefined;
  const entries = matchMethodCall(loop.right, "entries");
  if (entries) return entries.args[0] ?? entries.receiver;
  return inferType(loop.right).className?.endsWith("Map") ? loop.right : undefined;
}
