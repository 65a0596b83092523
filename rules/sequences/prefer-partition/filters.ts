// Two opposite filters: in two declarations or assignments, or in one array or object literal.
import type { TSESTree } from "@typescript-eslint/utils";
import { hasSideEffect, holdersTypedBy, isStoredIn, isTyped } from "../../core/evidence";
import { fileOf, isComponentFile } from "../../core/file";
import { isCast } from "../../core/matching/casts";
import {
  isPath,
  isSameExpression,
  matchAssignment,
  type MethodCall,
} from "../../core/matching/expressions";
import { mayRunBefore } from "../../core/matching/inert";
import { tagsOf } from "../../core/matching/jsdoc";
import {
  ancestorsOf,
  descendantsOf,
  labelOf,
  runnerOf,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { isCaptured, mentions, usesOf, variableOf } from "../../core/matching/scopes";
import { expressionOf, siblingOf } from "../../core/matching/statements";
import { matchHoisting } from "./hoisting";
import { filterIn, matchPair } from "./pair";
import type { Split } from "./split";
import { RETYPED } from "./typing";

type Declarator = TSESTree.VariableDeclarator;

/** How many statements may stand between the two filters. */
const WIDEST_GAP = 3;

export function matchFiltersInArray(node: TSESTree.ArrayExpression): Split | undefined {
  const [first, second] = node.elements.length === 2 ? node.elements.map(filterIn) : [];
  const pair = first && second && matchPair(first, second, [], true);
  if (!pair || isCast(node)) return undefined;
  return {
    node,
    source: pair.source,
    changes: [...pair.changes, ...(mayRejectTuple(node) ? [RETYPED] : [])],
    write(writer) {
      writer.replace(node, pair.call(writer));
    },
  };
}

/** The tuple that `partition` gives is narrower than the literal's own type. */
function mayRejectTuple(literal: TSESTree.ArrayExpression): boolean {
  const { parent } = literal;
  const isNamed = parent.type === Syntax.VariableDeclarator && parent.id.type === Syntax.Identifier;
  if (isNamed) return isTyped(fileOf(literal));
  const { values, mentions, isPrescribed } = holdersTypedBy(literal);
  const object = parent.type === Syntax.Property ? holdersTypedBy(parent.parent) : undefined;
  return (
    isPrescribed ||
    object?.isPrescribed === true ||
    [...mentions, ...(object?.mentions ?? [])].some(isStoredIn) ||
    values.some(needsAnyLength)
  );
}

function needsAnyLength({ parent }: Node): boolean {
  switch (parent?.type) {
    case Syntax.VariableDeclarator:
      return parent.id.type === Syntax.ArrayPattern && parent.id.elements.length > 2;
    case Syntax.MemberExpression:
      return /^(?:length|[2-9]|\d{2,})$/.test(textOf(parent.property));
    default:
      return parent?.type === Syntax.ArrayExpression;
  }
}

/** `return { done: xs.filter(…), open: xs.filter(…) }`, whose keys become constants above it. */
export function matchFiltersInObject(first: TSESTree.Property): Split | undefined {
  const [filter, object] = [filterIn(first.value), first.parent];
  if (!filter || object.type !== Syntax.ObjectExpression) return undefined;
  const position = (object.properties as readonly Node[]).indexOf(first);
  const second = object.properties[position + 1];
  const other = second?.type === Syntax.Property && filterIn(second.value);
  const hoisted = other && matchHoisting(object, [first, second]);
  if (!hoisted) return undefined;
  const isFirstToRun = object.properties
    .slice(0, position)
    .every((entry) => hasSideEffect(entry) === "no");
  const pair = isFirstToRun && matchPair(filter, other, []);
  if (!pair) return undefined;
  return {
    node: first,
    source: pair.source,
    changes: pair.changes,
    write(writer) {
      hoisted.declare(writer, pair.call(writer), pair.isSwapped);
      for (const { key, range } of [first, second])
        writer.replaceRange(key, [key.range[1], range[1]]);
    },
  };
}

/** `a = xs.filter(…); b = xs.filter(…);` */
export function matchAssignedFilters(first: Node, taken: Set<Node>): Split | undefined {
  const a = taken.has(first) ? undefined : assignedFilter(first);
  const second = a && siblingOf(first, 1);
  const b = second && assignedFilter(second);
  if (!a || !b || isSameExpression(a.target, b.target)) return undefined;
  // The second filter, and the way to its target, came after the first assignment.
  const pair =
    !descendantsOf(second).some((node) => isSameExpression(node, a.target)) &&
    !descendantsOf(a.target).some((node) => isSameExpression(node, b.target)) &&
    matchPair(a.filter, b.filter, []);
  if (!pair) return undefined;
  taken.add(second);
  const targets = pair.isSwapped ? [b.target, a.target] : [a.target, b.target];
  const variable = variableOf(a.target);
  // A setter, or a test that reaches the variable through a function, could tell the order.
  const isUnseen =
    variable !== undefined &&
    variableOf(b.target) !== undefined &&
    usesOf(variable).every((use) => runnerOf(use) === runnerOf(first));
  return {
    node: first,
    source: pair.source,
    changes: [
      ...pair.changes,
      ...(isUnseen ? [] : [`\`${labelOf(a.target)}\` is now assigned after both arrays are made`]),
    ],
    write(writer) {
      const pattern = targets.map((target) => writer.keep(target)).join(", ");
      writer.replaceStatements(first, second, `[${pattern}] = `, pair.call(writer));
    },
  };
}

function assignedFilter(statement: Node): { target: Node; filter: MethodCall } | undefined {
  const expression = expressionOf(statement);
  const assignment = expression && matchAssignment(expression);
  const filter = assignment && filterIn(assignment.right);
  return filter && isPath(assignment.left) && tagsOf(statement, "type").length === 0
    ? { target: assignment.left, filter }
    : undefined;
}

/** `taken` holds the declarators that already belong to a pair. */
export function matchDeclaredFilters(first: Declarator, taken: Set<Node>): Split | undefined {
  const filter = taken.has(first) ? undefined : declaredFilter(first);
  if (!filter) return undefined;
  for (const { second, between } of candidatesAfter(first)) {
    const other = taken.has(second) ? undefined : declaredFilter(second);
    const pair = other && canMerge(first, second, between) && matchPair(filter, other, between);
    if (!pair) continue;
    taken.add(second);
    const names = pair.isSwapped ? [second.id, first.id] : [first.id, second.id];
    return {
      node: first,
      source: pair.source,
      changes: pair.changes,
      write(writer) {
        const types = names.flatMap(({ typeAnnotation: type }) =>
          type ? [writer.keep(type.typeAnnotation)] : [],
        );
        const pattern = `[${names.map((id) => variableOf(id)?.name).join(", ")}]`;
        const isJoint = first.parent === second.parent;
        writer.replaceRange(
          first,
          [first.range[0], (isJoint ? second : first).range[1]],
          `${pattern}${types.length > 0 ? `: [${types.join(", ")}]` : ""} = `,
          pair.call(writer),
        );
        if (!isJoint) writer.remove(statementHolding(second));
      },
    };
  }
  return undefined;
}

function declaredFilter({ id, init }: Declarator): MethodCall | undefined {
  return id.type === Syntax.Identifier ? filterIn(init) : undefined;
}

function statementHolding({ parent }: Declarator): Node {
  return parent.parent.type === Syntax.ExportNamedDeclaration ? parent.parent : parent;
}

function* candidatesAfter(first: Declarator): Generator<{ second: Declarator; between: Node[] }> {
  const { declarations, kind } = first.parent;
  const next = declarations[(declarations as readonly Node[]).indexOf(first) + 1];
  if (next) {
    yield { second: next, between: [] };
    return;
  }
  const start = statementHolding(first);
  const between: Node[] = [];
  for (let statement; between.length <= WIDEST_GAP; between.push(statement)) {
    statement = siblingOf(start, between.length + 1);
    if (!statement) return;
    const inner =
      statement.type === Syntax.ExportNamedDeclaration ? statement.declaration : statement;
    const isAlike = inner?.type === Syntax.VariableDeclaration && inner.kind === kind;
    if (isAlike && statement.type === start.type && inner.declarations.length === 1)
      yield { second: inner.declarations[0], between: [...between] };
  }
}

function canMerge(first: Declarator, second: Declarator, between: readonly Node[]): boolean {
  const [a, b] = [variableOf(first.id), variableOf(second.id)];
  if (!a || !b || a === b || first.parent.kind.endsWith("using")) return false;
  // A `var` can be declared again in between, or be read after a jump past its declaration.
  const skipsOrRedeclares = (node: Node): boolean =>
    (first.parent.kind === "var" && /^(?:Return|Break|Continue)Statement$/.test(node.type)) ||
    (node.type === Syntax.Identifier && (variableOf(node)?.identifiers.indexOf(node) ?? 0) > 0);
  if (between.flatMap((code) => descendantsOf(code)).some(skipsOrRedeclares)) return false;
  // What stands between may throw to a `catch` that reads a `var`, or call a function that looks.
  const isCaught =
    first.parent.kind === "var" &&
    ancestorsOf(first).some(({ type }) => type === Syntax.TryStatement);
  if (between.length > 0 && (isCaught || usesOf(b).some((use) => mayRunBefore(use, second))))
    return false;
  // The second test may call a function that reads the first array, which is not there yet.
  const isCall = (node: Node): boolean =>
    node.type === Syntax.CallExpression && variableOf(node.callee) !== undefined;
  if (isCaptured(a) && first.parent.kind === "var" && descendantsOf(second).some(isCall))
    return false;
  const isTypedAlike = Boolean(first.id.typeAnnotation) === Boolean(second.id.typeAnnotation);
  // With `isolatedDeclarations`, an export cannot be destructured.
  // Nor can a Svelte prop, whose value is only a default.
  const needsOwnName = first.id.typeAnnotation ?? isComponentFile(fileOf(first).path);
  const isTypedExport = needsOwnName && statementHolding(first) !== first.parent;
  return (
    isTypedAlike &&
    !isTypedExport &&
    [first, second].every((declarator) => tagsOf(declarator, "type").length === 0) &&
    !mentions(second, a) &&
    ![first, ...between].some((code) => mentions(code, b))
  );
}
