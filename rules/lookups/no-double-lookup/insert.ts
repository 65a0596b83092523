// if (!map.has(key)) map.set(key, value);  with no use for what is there.
import type { TSESTree } from "@typescript-eslint/utils";
import { canBeProxied, isRepeatable, isUnrelatedRead, maySubscribe } from "../../core/evidence";
import type { Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import {
  descendantsOf,
  evaluatedIn,
  isFunction,
  labelOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import {
  branchesOf,
  expressionOf,
  statementsAfter,
  statementsOf,
} from "../../core/matching/statements";
import { isNativeExact, planGetOrAdd } from "./get-or-add";
import { REACH } from "./hits";
import { matchRepeat, type Lookup } from "./lookup";
import type { Probe } from "./probe";
import { adviceFor, MAPS, type Site } from "./site";
import { matchClause } from "./try-add";

type Place = (writer: Writer, call: Call) => void;

export function matchInsert({
  lookup,
  missesOn,
  binding,
  hit,
  miss,
  first,
  last,
}: Probe): Site | undefined {
  if (missesOn !== 0 || binding || hit.length > 0) return undefined;
  const block = first === last ? blockToKeep(first) : undefined;
  return insertSite(lookup, miss, last, (writer, call) => {
    if (!block) {
      writer.replaceStatements(first, last, call);
      return;
    }
    writer.replaceRange(first, [first.range[0], block.range[0]], "");
    replaceOnly(miss, writer, call);
  });
}

/** `if (ready && !map.has(key)) map.set(key, value);`, or the same as an early exit with `||`. */
export function matchGuardedInsert(statement: TSESTree.IfStatement): Site | undefined {
  const { test, consequent, alternate } = statement;
  if (alternate || test.type !== Syntax.LogicalExpression || test.operator === "??")
    return undefined;
  const guard = matchClause(test.right);
  const exitsOnHit = test.operator === "||";
  const branches = guard?.isTrueOnHit === exitsOnHit ? branchesOf(statement) : undefined;
  if (!guard || !branches || (exitsOnHit && branches.whenTrue.length > 0)) return undefined;
  const miss = exitsOnHit ? branches.whenFalse : statementsOf(consequent);
  return insertSite(guard.lookup, miss, branches.last, (writer, call) => {
    writer.replaceRange(test, test.range, writer.keep(test.left));
    replaceOnly(miss, writer, call);
  });
}

function replaceOnly([only]: readonly Node[], writer: Writer, call: Call): void {
  writer.replace(expressionOf(only) as Node, call);
}

/** The braces of an `else if`, or of an `if` that is a body itself, stay. */
function blockToKeep(statement: Node): Node | undefined {
  if (statement.type !== Syntax.IfStatement || statement.alternate) return undefined;
  const isListed = [
    Syntax.BlockStatement,
    Syntax.Program,
    Syntax.SwitchCase,
    Syntax.StaticBlock,
    Syntax.TSModuleBlock,
  ].includes(statement.parent.type);
  return !isListed && statement.consequent.type === Syntax.BlockStatement
    ? statement.consequent
    : undefined;
}

/** This shape saves a line and no more, so it is reported only where nothing can change. */
function insertSite(
  lookup: Lookup,
  [only, another]: readonly Node[],
  last: Node,
  place: Place,
): Site | undefined {
  const set = another ? undefined : matchRepeat(lookup, expressionOf(only), "set");
  const value = set?.call.arguments[1];
  if (!set || !value || isReadBelow(lookup, last)) return undefined;
  if (isRepeatable(lookup.key) !== "yes" || canBeProxied(lookup.map) !== "no") return undefined;
  const plan = isAtHand(value, set) ? planEager(set, value) : planLazy(set, value);
  return (
    plan && {
      lookup,
      classNames: MAPS,
      advice: plan.advice,
      isNewShape: true,
      write(writer) {
        place(writer, plan.call(writer));
      },
    }
  );
}

/** With a `get` to come, this would be half a rewrite. */
function isReadBelow(lookup: Lookup, statement: Node): boolean {
  return statementsAfter(statement, REACH)
    .flatMap((each) => descendantsOf(each))
    .some((node) => matchRepeat(lookup, node, "get"));
}

interface Plan {
  readonly advice: string;
  readonly call: (writer: Writer) => Call;
}

/** Whether it may as well be evaluated on a hit: that costs no more than a callback, and subscribes to nothing. */
function isAtHand(value: Node, { map, key }: Lookup): boolean {
  const parts = evaluatedIn(value);
  return (
    parts.filter(makesObject).length <= 1 &&
    !parts.some(({ type }) => type === Syntax.NewExpression) &&
    isUnrelatedRead(value) &&
    // In a method that was called unbound, `this.x` throws.
    (!readsThis(value) || readsThis(map) || readsThis(key)) &&
    !maySubscribe(value)
  );
}

function readsThis(node: Node): boolean {
  return evaluatedIn(node).some(
    (part) =>
      part.type === Syntax.MemberExpression && unwrap(part.object).type === Syntax.ThisExpression,
  );
}

function makesObject(node: Node): boolean {
  return (
    isFunction(node) ||
    [Syntax.ArrayExpression, Syntax.ObjectExpression, Syntax.NewExpression].includes(node.type)
  );
}

function planEager(set: Lookup, value: Node): Plan {
  const { map, key } = set;
  if (!isNativeExact({ lookup: set, missesOn: 0 }))
    return {
      advice: adviceFor("getOrInsert", set),
      call: (writer) => writer.call("getOrInsert", map, key, value),
    };
  return {
    advice: `${labelOf(map)}.getOrInsert(${labelOf(key)}, …)`,
    call: (writer) => ({
      callee: `${writer.keep(map, "operand")}.getOrInsert`,
      args: [writer.keep(key), writer.keep(value)],
    }),
  };
}

/** A callback whose result is dropped reads well only if it builds an object. */
function planLazy(set: Lookup, value: Node): Plan | undefined {
  if (!makesObject(unwrap(value))) return undefined;
  const fill = { steps: [], value, setsLater: false, rest: [] };
  const plan = planGetOrAdd({ lookup: set, missesOn: 0, miss: [] }, fill, false);
  return plan?.changes.length === 0 ? plan : undefined;
}
