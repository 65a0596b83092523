// `xs.filter(test)` and `xs.filter(not test)`, in two declarations or in one array literal.
import type { TSESTree } from "@typescript-eslint/utils";
import { isTyped } from "../shared/evidence/closures";
import { hasSideEffect } from "../shared/evidence/effects";
import { tagsOf } from "../shared/evidence/jsdoc";
import { anyOf } from "../shared/evidence/kinds";
import { keepCallback } from "../shared/fixing/callbacks";
import type { Call } from "../shared/fixing/layout";
import type { Writer } from "../shared/fixing/writer";
import { isCast } from "../shared/matching/casts";
import { isSameExpression, matchMethodCall, type MethodCall } from "../shared/matching/expressions";
import { rootOf } from "../shared/matching/imports";
import { isFunction, labelOf, Syntax, textOf, type Node } from "../shared/matching/nodes";
import { globalNameOf, mentions, resolveConstant, variableOf } from "../shared/matching/scopes";
import { siblingOf } from "../shared/matching/statements";
import { fileOf } from "../shared/source-file";
import { matchComplement, type Complement } from "./complement";
import { ifVisitedAsArray, type Split } from "./split";
import { showsState } from "./state";
import { ifFiltersKeepTypes, RETYPED } from "./typing";

type Declarator = TSESTree.VariableDeclarator;

/** How many statements may stand between the two filters. */
const WIDEST_GAP = 3;

interface Pair {
  readonly source: Node;
  /** The second filter has the test that is kept. */
  readonly isSwapped: boolean;
  readonly changes: readonly string[];
  readonly call: (writer: Writer) => Call;
}

export function matchFiltersInArray(node: TSESTree.ArrayExpression): Split | undefined {
  const [first, second] = node.elements.length === 2 ? node.elements.map(filterIn) : [];
  // The tuple that `partition` gives is narrower than the literal's own type.
  const isNamed =
    node.parent.type === Syntax.VariableDeclarator && node.parent.id.type === Syntax.Identifier;
  const pair = first && second && matchPair(first, second, [], true);
  if (!pair || isCast(node)) return undefined;
  return {
    node,
    source: pair.source,
    changes: [...pair.changes, ...(isNamed && isTyped(fileOf(node)) ? [RETYPED] : [])],
    write(writer) {
      writer.replace(node, pair.call(writer));
    },
  };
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

function filterIn(node: Node | null): MethodCall | undefined {
  const call = node?.type === Syntax.CallExpression ? matchMethodCall(node, "filter") : undefined;
  return call?.args.length === 1 && !call.node.typeArguments && !isCast(call.node)
    ? call
    : undefined;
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
  const isTypedAlike = Boolean(first.id.typeAnnotation) === Boolean(second.id.typeAnnotation);
  // With `isolatedDeclarations`, an export cannot be destructured.
  const isTypedExport = first.id.typeAnnotation && statementHolding(first) !== first.parent;
  return (
    isTypedAlike &&
    !isTypedExport &&
    [first, second].every((declarator) => tagsOf(declarator, "type").length === 0) &&
    !mentions(second, a) &&
    ![first, ...between].some((code) => mentions(code, b))
  );
}

function matchPair(
  first: MethodCall,
  second: MethodCall,
  between: readonly Node[],
  keepsOrder = false,
): Pair | undefined {
  const source = first.receiver;
  const [a, b] = [first.args[0] as Node, second.args[0] as Node];
  const complement = isSameExpression(source, second.receiver) && matchComplement(a, b, keepsOrder);
  if (!complement) return undefined;
  const { kept, condition } = complement;
  // A name that is declared between the two is not there yet at the first.
  const declaration = variableOf(rootOf(kept))?.identifiers[0];
  if (declaration && declaration.range[0] > a.range[0] && kept === b) return undefined;
  const conditions = [
    ifVisitedAsArray(source),
    ifPure([condition], "the test must have no side effect, since it now runs once an item"),
    ifPure([source], `\`${labelOf(source)}\` is now evaluated once`),
    ifPure(between, "the code between the filters must not change what the second one finds"),
    ifTakesItemAlone(complement),
  ];
  if (conditions.includes(undefined)) return undefined;
  const changes = conditions.flatMap((found) => found ?? []);
  return {
    source,
    isSwapped: kept === b,
    changes: changes.length > 0 ? changes : ifFiltersKeepTypes(source, complement),
    call: (writer) => writer.call("partition", source, keepCallback(writer, kept)),
  };
}

function ifPure(code: readonly Node[], change: string): string[] | undefined {
  if (code.some((node) => showsState(node))) return undefined;
  const effect = anyOf(code.map(hasSideEffect));
  return effect === "yes" ? undefined : effect === "no" ? [] : [change];
}

/** By name the test got the index as well, and from its wrapper it did not. */
function ifTakesItemAlone({ kept, isWrapper }: Complement): string[] | undefined {
  if (
    !isWrapper ||
    globalNameOf(rootOf(kept)) === "Boolean" ||
    /^(?:Array|Number)\.is\w+$/.test(textOf(kept))
  )
    return [];
  const target = resolveConstant(kept);
  if (!isFunction(target)) return [`\`${labelOf(kept)}\` must look at its first argument alone`];
  const takesMore =
    target.params.length > 1 ||
    target.params[0]?.type === Syntax.RestElement ||
    /\barguments\b/.test(textOf(target));
  return takesMore ? undefined : [];
}
