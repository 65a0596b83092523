// The three ways to write a loop over every item: `for…of`, `forEach` and an index.
import type { TSESTree } from "@typescript-eslint/utils";
import { canChange, canRebind } from "../shared/evidence/stability";
import { isBuiltIn } from "../shared/evidence/values";
import { isPlainCallback } from "../shared/fixing/callbacks";
import { isCast } from "../shared/matching/casts";
import {
  isLiteral,
  isPath,
  isSameExpression,
  matchMethodCall,
  propertyName,
} from "../shared/matching/expressions";
import { contains, labelOf, Syntax, unwrap, type Node } from "../shared/matching/nodes";
import { usesOf, variableOf } from "../shared/matching/scopes";
import { expressionOf, matchBinding, statementsOf } from "../shared/matching/statements";
import { ifVisitedAsArray } from "./split";

export interface Walk {
  readonly source: Node;
  /** The names of the item and, if there is one, of its index. */
  readonly inputs: readonly [Node, ...Node[]];
  readonly body: readonly Node[];
  /** What must hold for `partition` to visit the same items. Undefined if it would not. */
  readonly changes: (test: Node) => string[] | undefined;
}

export function matchWalk(statement: Node): Walk | undefined {
  if (statement.type === Syntax.ForOfStatement) return matchForOf(statement);
  return statement.type === Syntax.ForStatement ? matchIndexed(statement) : matchForEach(statement);
}

/** An array's methods stop at the length that it had, and `partition` goes on to the one it has. */
export function ifVisitedByMethod(source: Node, test: Node): string[] | undefined {
  const changes = ifVisitedAsArray(source);
  return changes && canChange(test, source) !== "no"
    ? [...changes, `the test must not add to or remove from \`${labelOf(source)}\``]
    : changes;
}

function matchForOf(loop: TSESTree.ForOfStatement): Walk | undefined {
  const { left, right, body } = loop;
  const item = left.type === Syntax.VariableDeclaration ? left.declarations[0].id : undefined;
  if (
    loop.await ||
    !item ||
    left.type !== Syntax.VariableDeclaration ||
    left.kind.endsWith("using")
  )
    return undefined;
  const changes = (): string[] | undefined => (staysIn(loop, [item]) ? [] : undefined);
  return { source: right, inputs: [item], body: statementsOf(body), changes };
}

function matchForEach(statement: Node): Walk | undefined {
  const expression = expressionOf(statement);
  const call = expression && matchMethodCall(expression, "forEach");
  const [callback, thisArg] = call?.args ?? [];
  if (!call || !callback || thisArg || !isPlainCallback(callback)) return undefined;
  const [item, ...others] = callback.params;
  if (!item || others.length > 1) return undefined;
  const source = call.receiver;
  const changes = (test: Node): string[] | undefined =>
    others.length === 0 && isBuiltIn(source, "Set", "ReadonlySet") === "yes"
      ? []
      : ifVisitedByMethod(source, test);
  return { source, inputs: [item, ...others], body: statementsOf(callback.body), changes };
}

/** `for (let i = 0; i < xs.length; i++) { const item = xs[i]; … }` */
function matchIndexed(loop: TSESTree.ForStatement): Walk | undefined {
  const { init, test: bound, update } = loop;
  if (bound?.type !== Syntax.BinaryExpression || bound.operator !== "<") return undefined;
  const [first, ...body] = statementsOf(loop.body);
  if (first?.type !== Syntax.VariableDeclaration || body.length > 2) return undefined;
  const [counter, item] = [matchBinding(init ?? undefined), matchBinding(first)];
  const [length, read] = [unwrap(bound.right), item && unwrap(item.value)];
  if (!counter?.keyword || !item || !isLiteral(counter.value, 0)) return undefined;
  if (length.type !== Syntax.MemberExpression || read?.type !== Syntax.MemberExpression)
    return undefined;
  const source = length.object;
  const isCounter = (node: Node): boolean => variableOf(node) === counter.variable;
  const isWalk =
    isCounter(bound.left) &&
    update?.type === Syntax.UpdateExpression &&
    update.operator === "++" &&
    isCounter(update.argument) &&
    propertyName(length) === "length" &&
    read.computed &&
    isCounter(read.property) &&
    !item.name.typeAnnotation &&
    !isCast(item.value) &&
    isPath(source) &&
    isSameExpression(read.object, source);
  const inputs = [item.name, counter.name] as const;
  const changes = (test: Node): string[] | undefined => {
    const [isArray, label] = [isBuiltIn(source, "Array", "ReadonlyArray"), labelOf(source)];
    const isRebound = canRebind(test, source);
    if (isArray === "no" || isRebound === "yes" || !staysIn(loop, inputs)) return undefined;
    return [
      ...(isArray === "yes" ? [] : [`\`${label}\` must be an array`]),
      ...(isRebound === "no" ? [] : [`the test must not replace \`${label}\``]),
    ];
  };
  return isWalk ? { source, inputs, body, changes } : undefined;
}

/** A `var` can be read after its loop, or declared by this one for another. */
function staysIn(loop: Node, names: readonly Node[]): boolean {
  return names.every((name) => {
    const variable = variableOf(name);
    return variable?.defs.length === 1 && usesOf(variable).every((use) => contains(loop, use));
  });
}
