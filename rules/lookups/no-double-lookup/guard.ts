// if (!set.has(x)) { set.add(x); … }  and  if (map.has(key)) { map.delete(key); … }
import type { TSESTree } from "@typescript-eslint/utils";
import { FALSY, isPlainRead, maySubscribe } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Piece } from "../../core/fixing/layout";
import { isTerminated, runsOn, statementRange } from "../../core/fixing/statement-ranges";
import type { Writer } from "../../core/fixing/writer";
import { ownRange } from "../../core/matching/casts";
import { stripNegation } from "../../core/matching/expressions";
import { labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import {
  alwaysExits,
  expressionOf,
  statementsAfter,
  statementsOf,
} from "../../core/matching/statements";
import { matchLookup, matchRepeat, type Lookup } from "./lookup";
import { matchPresenceTest, type Probe } from "./probe";
import { adviceFor, MAPS, SETS, type Site } from "./site";
import { changeAmong, MOST_PASSED } from "./try-add";

type Method = "delete" | "add";

/** The `has` that a condition ends with. */
interface Guard {
  readonly lookup: Lookup;
  /** The `has` with the `!` or comparison that is directly on it. */
  readonly clause: Node;
  readonly isClauseTrueOnHit: boolean;
  /** The branch that is taken exactly when the `has` is reached and the method has work to do. */
  readonly branch: boolean;
  /** The `&&` or `||` whose later operands the `has` must first be moved past. */
  readonly chain?: TSESTree.LogicalExpression;
}

/** A guard around nothing but the call, which does its own check. */
export function matchBareGuard({
  lookup,
  missesOn,
  hit,
  miss,
  first,
  last,
}: Probe): Site | undefined {
  const [method, [only, extra], other] =
    hit.length > 0 ? (["delete", hit, miss] as const) : (["add", miss, hit] as const);
  const action =
    missesOn === 0 && !extra && other.length === 0
      ? matchRepeat(lookup, expressionOf(only), method)
      : undefined;
  // After an early exit the guard is the usual tryAdd shape, whatever follows.
  if (!action || first !== last) return undefined;
  const advice = `${labelOf(lookup.map)}.${method}(${labelOf(lookup.key)}) alone`;
  return {
    lookup,
    advice,
    title: `Use ${advice}`,
    classNames: classNamesFor(method),
    write(writer) {
      writer.replaceStatements(first, last, writer.keep(action.call));
    },
  };
}

export function matchGuard(statement: TSESTree.IfStatement): Site | undefined {
  const { test } = statement;
  return [
    guardAround(statement, guardIn(test, true), "delete"),
    ...[guardIn(test, false), ...earlyGuardsIn(test)].map((guard) =>
      guardAround(statement, guard, "add"),
    ),
  ].find((site) => site !== undefined);
}

function guardAround(
  statement: TSESTree.IfStatement,
  guard: Guard | undefined,
  method: Method,
): Site | undefined {
  if (!guard) return undefined;
  const { lookup, clause, chain } = guard;
  const { consequent, alternate } = statement;
  const followsExit = !guard.branch && !alternate && alwaysExits(consequent);
  const branch = followsExit
    ? statementsAfter(statement, MOST_PASSED + 1)
    : statementsOf(guard.branch ? consequent : alternate);
  const call = changeAmong(branch, lookup, method);
  const action = matchRepeat(lookup, expressionOf(call), method);
  if (!action || (chain && !canComeLast(clause, lookup, chain))) return undefined;
  const site = guardSite(
    statement,
    guard,
    method,
    action,
    followsExit || branch.length > 1 ? call : undefined,
  );
  return site && { ...site, isNewShape: chain !== undefined || call !== branch[0] };
}

/** `call` is the statement to take out, unless it is the whole of its branch. */
function guardSite(
  statement: TSESTree.IfStatement,
  guard: Guard,
  method: Method,
  action: Lookup,
  call: Node | undefined,
): Site | undefined {
  const { test, consequent, alternate } = statement;
  const { lookup, clause, branch, chain } = guard;
  const { sourceCode, text } = fileOf(statement);
  const advice =
    method === "add"
      ? adviceFor("tryAdd", lookup, "")
      : `the result of ${labelOf(lookup.map)}.delete(${labelOf(lookup.key)})`;
  const site = (write: Site["write"]): Site => ({
    lookup,
    advice,
    title: `Use ${advice}`,
    classNames: classNamesFor(method),
    write,
  });
  const attempt = (writer: Writer, isTrueOnHit: boolean): Piece[] => [
    isTrueOnHit === (method === "delete") ? "" : "!",
    method === "add" ? writer.call("tryAdd", action.map, action.key) : writer.keep(action.call),
  ];
  const replaceClause = (writer: Writer): void => {
    const pieces = attempt(writer, guard.isClauseTrueOnHit);
    if (!chain) writer.replace(clause, ...pieces);
    else writer.appendOperand(chain, dropClause(writer), ...pieces);
  };
  /** Gives the operator that went with it. */
  const dropClause = (writer: Writer): string => {
    const operator =
      /^\s*\S\S\s*/.exec(text.slice(clause.range[1], clause.range[1] + 200))?.[0] ?? "";
    writer.replaceRange(clause, [clause.range[0], clause.range[1] + operator.length], "");
    return operator.replace(/\r?\n\s*/, "\n");
  };

  if (call) {
    return site((writer) => {
      replaceClause(writer);
      writer.remove(call);
    });
  }
  // With one branch fewer, this `if` would take the `else` of an outer one.
  if (alternate && sourceCode.getTokenAfter(statement)?.value === "else") return undefined;
  if (!branch && alternate) {
    if (chain && statementsOf(consequent).length === 0) return undefined;
    return site((writer) => {
      replaceClause(writer);
      // What ends the `if` now must not run on into the next statement.
      const end = isTerminated(consequent) || !runsOn(statement) ? "" : ";";
      writer.replaceRange(statement, [consequent.range[1], statementRange(statement)[1]], end);
    });
  }
  if (alternate) {
    const isSimple = clause === unwrap(test) && alternate.type !== Syntax.IfStatement;
    return isSimple
      ? site((writer) => {
          writer.replace(clause, ...attempt(writer, !guard.isClauseTrueOnHit));
          writer.replaceRange(
            statement,
            [sourceCode.getTokenBefore(consequent)?.range[1] ?? 0, ownRange(alternate)[0]],
            " ",
          );
        })
      : undefined;
  }
  if (test.type !== Syntax.LogicalExpression || (!chain && unwrap(test.right) !== clause))
    return undefined;
  return {
    ...site((writer) => {
      if (chain) dropClause(writer);
      else writer.replace(test, writer.keep(test.left));
    }),
    advice: `${labelOf(lookup.map)}.${method}(${labelOf(lookup.key)}) alone`,
    title: "Remove the check",
  };
}

function guardIn(test: Node, onHit: boolean): Guard | undefined {
  const presence = matchPresenceTest(test);
  const lookup = presence?.missesOn === FALSY ? matchLookup(presence.subject, "has") : undefined;
  const { operand, negated } = stripNegation(test);
  const chain = unwrap(operand);
  if (presence && lookup && chain.type !== Syntax.LogicalExpression) {
    return {
      lookup,
      clause: unwrap(test),
      isClauseTrueOnHit: presence.isTrueOnHit,
      branch: presence.isTrueOnHit === onHit,
    };
  }
  if (chain.type !== Syntax.LogicalExpression || chain.operator === "??") return undefined;
  const guard = guardIn(chain.right, onHit);
  return guard?.branch === (chain.operator === "&&")
    ? { ...guard, branch: guard.branch !== negated }
    : undefined;
}

/** Each `has` that has other operands after it. */
function earlyGuardsIn(chain: Node): Guard[] {
  if (chain.type !== Syntax.LogicalExpression || chain.operator === "??") return [];
  return operandsOf(chain, chain.operator)
    .slice(0, -1)
    .flatMap((operand) => {
      const guard = operand.type === Syntax.LogicalExpression ? undefined : guardIn(operand, false);
      return guard?.clause === operand && guard.branch === (chain.operator === "&&")
        ? { ...guard, chain }
        : [];
    });
}

/** Whether the operands after the clause are as well asked first: they are cheap, and cannot throw. */
function canComeLast(
  clause: Node,
  { map, key }: Lookup,
  chain: TSESTree.LogicalExpression,
): boolean {
  const { sourceCode } = fileOf(chain);
  const operands = operandsOf(chain, chain.operator);
  const later = operands.slice(operands.indexOf(clause) + 1);
  return (
    sourceCode.getTokenAfter(clause)?.value === chain.operator &&
    sourceCode.getCommentsInside(chain).length === 0 &&
    [map, key, ...later].every(isPlainRead) &&
    !later.some(maySubscribe)
  );
}

function operandsOf(node: Node, operator: string): Node[] {
  return node.type === Syntax.LogicalExpression && node.operator === operator
    ? [...operandsOf(node.left, operator), node.right]
    : [node];
}

function classNamesFor(method: Method): string[] {
  return method === "add" ? SETS : [...SETS, ...MAPS];
}
