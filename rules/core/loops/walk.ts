// The three ways to write a loop over every item: `for…of`, `forEach` and an index.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  anyOf,
  canChange,
  canHaveHoles,
  canRebind,
  hasSideEffect,
  isBuiltIn,
  runsWithin,
} from "../evidence";
import { isPlainCallback } from "../fixing/callbacks";
import { isCast } from "../matching/casts";
import {
  isLiteral,
  isPath,
  isSameExpression,
  matchMethodCall,
  propertyName,
} from "../matching/expressions";
import { isIterator } from "../matching/iterators";
import {
  contains,
  descendantsOf,
  isReference,
  labelOf,
  runnerOf,
  Syntax,
  unwrap,
  type Node,
} from "../matching/nodes";
import { usesOf, variableOf } from "../matching/scopes";
import { expressionOf, matchBinding, statementsOf } from "../matching/statements";
import { isPlainlyImpure } from "./impurity";
import { ifIteratedInstead, ifSubclassOfArray } from "./sources";

export type IsItem = (node: Node) => boolean;

/** What must hold for a helper, which runs `code` on each item, to visit the same ones. Undefined if it would not. */
type Visiting = (code: readonly Node[], subject: string) => string[] | undefined;

export interface Walk {
  readonly source: Node;
  /** The names of the item and of its index, as far as the loop has them. */
  readonly item?: Node;
  readonly index?: Node;
  readonly isItem: IsItem;
  readonly body: readonly Node[];
  readonly changes: Visiting;
}

export function matchWalk(statement: Node): Walk | undefined {
  if (statement.type === Syntax.ForOfStatement) return matchForOf(statement);
  return statement.type === Syntax.ForStatement ? matchIndexed(statement) : matchForEach(statement);
}

/** What must hold for the source's methods to be those of an array. Undefined if they are not. */
export function ifArray(source: Node): string[] | undefined {
  const isArray = isBuiltIn(source, "Array", "ReadonlyArray");
  if (isArray === "yes") return [];
  return isArray === "no" || isIterator(source)
    ? undefined
    : [`\`${labelOf(source)}\` must be a plain array`];
}

/** What must hold for an array's method to visit what a loop does. Undefined if it cannot. */
export function ifVisitedAsArray(source: Node): string[] | undefined {
  const [isArray, holes] = [isBuiltIn(source, "Array", "ReadonlyArray"), canHaveHoles(source)];
  if (isArray === "no" || holes === "yes") return undefined;
  if (isArray === "unknown" && isIterator(source)) return undefined;
  if (isArray === "unknown") return [`\`${labelOf(source)}\` must be a plain array with no holes`];
  return holes === "no" ? [] : [`\`${labelOf(source)}\` must have no holes`];
}

/** An array's methods stop at the length that it had, and a helper goes on to the one it has. */
export function ifVisitedByMethod(
  source: Node,
  code: readonly Node[],
  subject: string,
): string[] | undefined {
  const changes = ifVisitedAsArray(source);
  return changes && code.some((part) => canChange(part, source) !== "no")
    ? [...changes, `${subject} must not add to or remove from \`${labelOf(source)}\``]
    : changes;
}

export function isNamed(name: Node): IsItem {
  const variable = variableOf(name);
  return (node) => variable !== undefined && variableOf(node) === variable;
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
  const changes = (): string[] | undefined =>
    staysIn(loop, [item]) ? ifSubclassOfArray(right) : undefined;
  return { source: right, item, isItem: isNamed(item), body: statementsOf(body), changes };
}

function matchForEach(statement: Node): Walk | undefined {
  const expression = expressionOf(statement);
  const call = expression && matchMethodCall(expression, "forEach");
  const [callback, thisArg] = call?.args ?? [];
  if (!call || !callback || thisArg || !isPlainCallback(callback)) return undefined;
  const [item, ...others] = callback.params;
  if (!item || others.length > 1) return undefined;
  const source = call.receiver;
  const changes: Visiting = (code, subject) =>
    others.length === 0 && isBuiltIn(source, "Set", "ReadonlySet") === "yes"
      ? []
      : ifVisitedByMethod(source, code, subject);
  return {
    source,
    item,
    index: others[0],
    isItem: isNamed(item),
    body: statementsOf(callback.body),
    changes,
  };
}

/** `for (let i = 0; i < xs.length; i++)`, with `const item = xs[i];` first or without. */
function matchIndexed(loop: TSESTree.ForStatement): Walk | undefined {
  const statements = statementsOf(loop.body);
  const counting = statements.length <= LONGEST_BODY ? matchCounting(loop) : undefined;
  if (!counting) return undefined;
  const { source, index, cache } = counting;
  const isRead = (node: Node): boolean => {
    const read = unwrap(node);
    return (
      read.type === Syntax.MemberExpression &&
      read.computed &&
      isNamed(index)(read.property) &&
      isSameExpression(read.object, source)
    );
  };
  const first = matchBinding(statements[0]);
  const item = first?.keyword && isRead(first.value) ? first.name : undefined;
  if (first && item && (item.typeAnnotation || isCast(first.value))) return undefined;
  const changes: Visiting = (code, subject) => {
    const [isArray, label] = [isBuiltIn(source, "Array", "ReadonlyArray"), labelOf(source)];
    const isRebound = anyOf(code.map((part) => canRebind(part, source)));
    const names = [index, item ?? [], cache ?? []].flat();
    if (isArray === "no" || isRebound === "yes" || !staysIn(loop, names)) return undefined;
    // The loop read the item again after the code, or the length only at its start.
    const isSteady = (item && !cache) || code.every((part) => hasSideEffect(part) === "no");
    if (!isSteady && code.some((part) => isPlainlyImpure(part))) return undefined;
    return [
      ...(isArray === "yes" ? [] : [`\`${label}\` must be an array`]),
      ...ifIteratedInstead(source),
      ...(isRebound === "no" && isSteady
        ? []
        : [`${subject} must not change or replace \`${label}\``]),
    ];
  };
  const body = statements.slice(item ? 1 : 0);
  return { source, item, index, isItem: item ? isNamed(item) : isRead, body, changes };
}

/** No shape that a rule looks for has more statements. */
const LONGEST_BODY = 6;

/** A loop's head that counts through an array. `cache` is a name for its length. */
function matchCounting({
  init,
  test,
  update,
}: TSESTree.ForStatement): { source: Node; index: Node; cache?: Node } | undefined {
  if (init?.type !== Syntax.VariableDeclaration || test?.type !== Syntax.BinaryExpression)
    return undefined;
  const [counter, cache, extra] = init.declarations;
  const [low, high] = test.operator === ">" ? [test.right, test.left] : [test.left, test.right];
  const length = unwrap(cache?.init ?? high);
  if (!counter || length.type !== Syntax.MemberExpression || propertyName(length) !== "length")
    return undefined;
  const isCounter = isNamed(counter.id);
  const stepsByOne =
    update?.type === Syntax.UpdateExpression
      ? update.operator === "++" && isCounter(update.argument)
      : update?.type === Syntax.AssignmentExpression &&
        update.operator === "+=" &&
        isCounter(update.left) &&
        isLiteral(update.right, 1);
  const limit = cache && variableOf(cache.id);
  const isCounting =
    /^[<>]$/.test(test.operator) &&
    counter.init !== null &&
    isLiteral(counter.init, 0) &&
    isCounter(low) &&
    stepsByOne &&
    !extra &&
    (!cache || (limit && usesOf(limit).length === 1 && variableOf(high) === limit)) &&
    isPath(length.object) &&
    !descendantsOf(length.object).some(isCounter);
  return isCounting ? { source: length.object, index: counter.id, cache: cache?.id } : undefined;
}

/** A `var` can be read after its loop, be declared by this one for another, or be shared by its closures. */
function staysIn(loop: Node, names: readonly Node[]): boolean {
  const declared = names.flatMap((name) =>
    name.type === Syntax.Identifier ? name : descendantsOf(name).filter(isReference),
  );
  return declared.every((name) => {
    const variable = variableOf(name);
    if (variable?.defs.length !== 1) return false;
    const declaration = variable.defs[0]?.parent;
    const isVar = declaration?.type === Syntax.VariableDeclaration && declaration.kind === "var";
    return usesOf(variable).every(
      (use) => contains(loop, use) && (!isVar || runsWithin(use, runnerOf(loop))),
    );
  });
}
