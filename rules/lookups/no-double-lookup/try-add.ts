// An `add` that is further from its `has` than the start of a branch.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  canRebind,
  hasSideEffect,
  isOutOfSight,
  isOwnArray,
  isUnrelatedRead,
  suspends,
  takesKey,
} from "../../core/evidence";
import type { Writer } from "../../core/fixing/writer";
import {
  isCondition,
  matchArrayItems,
  matchMethodCall,
  stripNegation,
} from "../../core/matching/expressions";
import { evaluatedIn, Syntax, type Node } from "../../core/matching/nodes";
import { mentions, resolveConstant, usesOf } from "../../core/matching/scopes";
import {
  canJumpOut,
  expressionOf,
  matchBinding,
  siblingOf,
  statementsAfter,
  statementsOf,
} from "../../core/matching/statements";
import { matchLookup, matchRepeat, mayReadProperty, type Lookup } from "./lookup";
import { clauseOf, isVariable, matchPresenceTest } from "./probe";
import { adviceFor, SETS, type Site } from "./site";

/** How many statements an `add` or a `delete` may move up past. */
export const MOST_PASSED = 5;
const MOST_LINES_PASSED = 20;

interface Clause {
  readonly lookup: Lookup;
  readonly clause: Node;
  readonly isTrueOnHit: boolean;
}

/** The statement that adds or deletes the item, if it could as well come before the others. */
export function changeAmong(
  statements: readonly Node[],
  lookup: Lookup,
  method: "add" | "delete",
): Node | undefined {
  const index = statements
    .slice(0, MOST_PASSED + 1)
    .findIndex((each) => matchRepeat(lookup, expressionOf(each), method));
  return index >= 0 && statements.slice(0, index).every((each) => canChangeBefore(each, lookup))
    ? statements[index]
    : undefined;
}

/** Whether the statement would run the same, and to its end, with the item already added or deleted. */
function canChangeBefore(statement: Node, lookup: Lookup): boolean {
  // An item that is marked as done above work that is long or awaited would mislead a reader.
  const { start, end } = statement.loc;
  if (end.line - start.line >= MOST_LINES_PASSED || suspends(statement)) return false;
  if (!takesKey(lookup.map, lookup.key)) return false;
  const push = matchMethodCall(expressionOf(statement) ?? statement, "push");
  const isPlainPush =
    push !== undefined &&
    matchArrayItems(resolveConstant(push.receiver)) !== undefined &&
    !mayReadProperty(lookup, "length");
  if (isPlainPush && isOwnArray(push.receiver) && push.args.every(isUnrelatedRead)) return true;
  const binding = matchBinding(statement);
  if (binding?.keyword === "const" && isUnrelatedRead(binding.value)) return true;
  return (
    !canJumpOut(statement) &&
    isOutOfSight(lookup.map, statement) &&
    (isPlainPush ? push.args : [statement]).every((part) => canRebind(part, lookup.key) === "no")
  );
}

/** `while (set.has(x)) x = next(); set.add(x);`, or an `if` that the `add` follows either way. */
export function matchAddAfter(
  statement: TSESTree.IfStatement | TSESTree.WhileStatement | TSESTree.ForStatement,
): Site | undefined {
  const test = matchClause(statement.test);
  const add = test && changeAmong(statementsAfter(statement, MOST_PASSED + 1), test.lookup, "add");
  if (!test || !add) return undefined;
  const { lookup, isTrueOnHit } = test;
  const isExact =
    statement.type === Syntax.IfStatement
      ? !statement.alternate &&
        (isTrueOnHit
          ? keepsItem(statement.consequent, lookup)
          : statementsOf(statement.consequent).every((each) => canChangeBefore(each, lookup)))
      : isTrueOnHit &&
        !evaluatedIn(statement.body).some(({ type }) => type === Syntax.BreakStatement);
  return isExact
    ? tryAddSite(test, test.clause, (writer) => {
        writer.remove(add);
      })
    : undefined;
}

/** Whether an item that is in the set is still there, and still meant, after the code. */
function keepsItem(code: Node, { map, key }: Lookup): boolean {
  return (isOutOfSight(map, code) || hasSideEffect(code) === "no") && canRebind(code, key) === "no";
}

/** const isNew = !set.has(x); if (isNew) set.add(x); */
export function matchNamedGuard(statement: TSESTree.IfStatement): Site | undefined {
  const { operand, negated } = stripNegation(statement.test);
  const above = operand.type === Syntax.Identifier ? siblingOf(statement, -1) : undefined;
  const flag = above?.type === Syntax.VariableDeclaration ? matchBinding(above) : undefined;
  const test = matchClause(flag?.value);
  if (!flag || test?.isTrueOnHit !== negated || !isVariable(operand, flag.variable))
    return undefined;
  const [first, second] = statementsOf(statement.consequent);
  const action = matchRepeat(test.lookup, expressionOf(first), "add");
  // With no more to it, the `if` goes, and the flag must have another use.
  const canGo = !statement.alternate && usesOf(flag.variable).length > 1;
  if (!first || !action || (!second && !canGo) || mentions(action.call, flag.variable))
    return undefined;
  return tryAddSite(test, test.clause, (writer) => {
    writer.remove(second ? first : statement);
  });
}

/** `!set.has(x) && set.add(x)`, as a condition. */
export function matchAddingCondition(node: TSESTree.LogicalExpression): Site | undefined {
  const test = node.operator === "&&" ? matchClause(node.left) : undefined;
  return test?.isTrueOnHit === false &&
    matchRepeat(test.lookup, node.right, "add") &&
    isCondition(node)
    ? tryAddSite(test, node)
    : undefined;
}

/** A test that is one `has` and no more. */
export function matchClause(test: Node | null | undefined): Clause | undefined {
  const lookup = test ? matchLookup(matchPresenceTest(test)?.subject, "has") : undefined;
  const found = lookup && clauseOf(lookup);
  return lookup && found?.clause === test && found ? { lookup, ...found } : undefined;
}

function tryAddSite(
  { lookup, isTrueOnHit }: Clause,
  replaced: Node,
  finish?: (writer: Writer) => void,
): Site {
  return {
    lookup,
    advice: adviceFor("tryAdd", lookup, ""),
    classNames: SETS,
    isNewShape: true,
    write(writer) {
      writer.replace(
        replaced,
        isTrueOnHit ? "!" : "",
        writer.call("tryAdd", lookup.map, lookup.key),
      );
      finish?.(writer);
    },
  };
}
