// Find an index, copy the array, and assign to the copy at that index.
import { canMoveIntoArrow } from "../shared/evidence/closures";
import { fateOfPath } from "../shared/evidence/fate";
import { keepCallback } from "../shared/fixing/callbacks";
import { arrowOf } from "../shared/fixing/arrows";
import type { Arrow } from "../shared/fixing/layout";
import type { Writer } from "../shared/fixing/writer";
import { freeName } from "../shared/importing/runtime-imports";
import {
  isPath,
  isSameExpression,
  matchAssignment,
  matchCopy,
  matchMethodCall,
  stripNegation,
} from "../shared/matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../shared/matching/nodes";
import { mentions, usesOf, variableOf, type Variable } from "../shared/matching/scopes";
import {
  expressionOf,
  matchBinding,
  returnedBy,
  siblingOf,
  statementsOf,
  type Binding,
} from "../shared/matching/statements";
import { fileOf } from "../shared/source-file";
import { ifArray, KEEPS_IDENTITY, type Change } from "./change";

/** `statement` declares the index. */
export function matchAssignedChange(statement: Node): Change | undefined {
  const index = matchBinding(statement);
  const search = index && matchMethodCall(index.value, "findIndex");
  const [test, thisArg] = search?.args ?? [];
  if (!index || !search || !test || thisArg || (isFunction(test) && test.params.length > 2))
    return undefined;
  const steps = matchSteps(index, search.receiver);
  if (!steps) return undefined;
  const { copy, array, target, value, first, last, isGuarded, returns } = steps;

  const isOld = (node: Node): boolean =>
    node.type === Syntax.MemberExpression &&
    node.computed &&
    variableOf(node.property) === index.variable &&
    (variableOf(node.object) === copy.variable || isSameExpression(node.object, array));
  const reads = descendantsOf(value).filter(isOld);
  const isUnderstood =
    usesOf(index.variable).every(
      (use) => use.range[1] <= last.range[1] && use.range[0] > statement.range[0],
    ) &&
    !mentions(test, copy.variable) &&
    usesOf(copy.variable).every(
      (use) => !contains(value, use) || reads.some((read) => contains(read, use)),
    ) &&
    fateOfPath(copy.name).writes.every((write) => contains(target, write)) &&
    canMoveIntoArrow(value, isOld);
  const ofArray = isUnderstood && ifArray(array);
  const change = ofArray && changeOf(value, reads, index, test);
  if (!change) return undefined;
  return {
    node: statement,
    array,
    helper: "update",
    changes: [
      KEEPS_IDENTITY,
      ...ofArray,
      ...(isGuarded ? [] : ["a miss no longer assigns at index -1"]),
    ],
    write(writer) {
      const head = returns ? "return " : `${copy.keyword ?? "const"} ${writer.keep(copy.name)} = `;
      const call = writer.call("update", array, keepCallback(writer, test), change(writer));
      writer.replaceStatements(first, last, head, call);
    },
  };
}

interface Steps {
  readonly array: Node;
  readonly copy: Binding;
  readonly target: Node;
  readonly value: Node;
  readonly first: Node;
  readonly last: Node;
  readonly isGuarded: boolean;
  /** The last step returns the copy. */
  readonly returns: boolean;
}

function matchSteps(index: Binding, searched: Node): Steps | undefined {
  const at = (offset: number): Node | undefined => siblingOf(index.statement, offset);
  const exit = matchGuard(at(1), index.variable);
  const original = exit?.isFound === false ? returnedBy(exit.only) : undefined;
  let next = original ? 2 : 1;
  const earlier = matchCopying(at(-1), searched);
  const copying = earlier ?? matchCopying(at(next++), searched);
  if (!copying) return undefined;
  const { copy, array } = copying;

  const guard = matchGuard(at(next), index.variable);
  const expression = expressionOf(guard?.isFound ? guard.only : at(next));
  const { left: target, right: value } = (expression && matchAssignment(expression)) ?? {};
  const isAtIndex =
    target?.type === Syntax.MemberExpression &&
    target.computed &&
    variableOf(target.object) === copy.variable &&
    variableOf(target.property) === index.variable;
  if (!isAtIndex || !value) return undefined;

  const result = returnedBy(at(next + 1));
  const returns = result?.type === Syntax.Identifier && variableOf(result) === copy.variable;
  if (original) {
    const givesOriginal =
      isSameExpression(original, array) || variableOf(original) === copy.variable;
    if (!returns || !givesOriginal) return undefined;
  }
  const [first, last] = [at(earlier ? -1 : 0), at(returns ? next + 1 : next)] as [Node, Node];
  const isGuarded = original !== undefined || guard !== undefined;
  return { array, copy, target, value, first, last, isGuarded, returns };
}

/** A declaration of a copy of the array that is searched, or of the copy that is. */
function matchCopying(
  statement: Node | undefined,
  searched: Node,
): { copy: Binding; array: Node } | undefined {
  const copy = matchBinding(statement);
  if (!copy?.keyword) return undefined;
  const slice = matchMethodCall(copy.value, "slice");
  const array = slice?.args.length === 0 ? slice.receiver : matchCopy(copy.value);
  const isSearched =
    array && (isSameExpression(array, searched) || variableOf(searched) === copy.variable);
  return isSearched && isPath(array) ? { copy, array } : undefined;
}

const IS_FOUND: Readonly<Record<string, boolean | undefined>> = {
  ...{ "i!==-1": true, "i!=-1": true, "-1!==i": true, "-1!=i": true },
  ...{ "i>=0": true, "0<=i": true, "i>-1": true, "-1<i": true, "~i": true },
  ...{ "i===-1": false, "i==-1": false, "-1===i": false, "-1==i": false },
  ...{ "i<0": false, "0>i": false },
};

/** An `if` with one statement and no `else`, on whether the index was found. */
function matchGuard(
  statement: Node | undefined,
  index: Variable,
): { isFound: boolean; only: Node } | undefined {
  if (statement?.type !== Syntax.IfStatement || statement.alternate) return undefined;
  const [only, another] = statementsOf(statement.consequent);
  const { operand, negated } = stripNegation(statement.test);
  const spelling = fileOf(statement)
    .sourceCode.getTokens(unwrap(operand))
    .map(({ value }) => (value === index.name ? "i" : value === "i" ? "?" : value))
    .join("");
  const isFound = Object.hasOwn(IS_FOUND, spelling) ? IS_FOUND[spelling] : undefined;
  return only && !another && isFound !== undefined
    ? { isFound: isFound !== negated, only }
    : undefined;
}

/** `(item) => value`, with the item in the place of each of the `reads` of it. */
function changeOf(
  value: Node,
  reads: readonly Node[],
  index: Binding,
  test: Node,
): ((writer: Writer) => Arrow) | undefined {
  const taken = new Set(
    descendantsOf(value).map((node) => ("name" in node ? node.name : undefined)),
  );
  const own =
    isFunction(test) && test.params[0]?.type === Syntax.Identifier ? test.params[0].name : "item";
  const item = taken.has(own) || own === index.name.name ? freeName("old", fileOf(value)) : own;
  const spellings = reads.map((read) =>
    textOf(read.parent?.type === Syntax.TSNonNullExpression ? read.parent : read),
  );
  const pattern = new RegExp(
    spellings
      .toSorted((a, b) => b.length - a.length)
      .map((text) => text.replace(/[^\w\s]/g, "\\$&"))
      .join("|") || "(?!)",
    "g",
  );
  // The same letters in a string, a comment or a longer path are something else.
  if ((textOf(value).match(pattern) ?? []).length !== reads.length || /\n/.test(spellings.join()))
    return undefined;
  const usesIndex = usesOf(index.variable).some(
    (use) => contains(value, use) && !reads.includes(consumerOf(use)),
  );
  const names = usesIndex
    ? [reads.length > 0 ? item : "_", index.name.name]
    : reads.length > 0
      ? [item]
      : [];
  return (writer) =>
    arrowOf(
      `(${names.join(", ")})`,
      value,
      writer.keep(value).replace(pattern, () => item),
      [],
    );
}
