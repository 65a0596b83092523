// An array that only gathers distinct items, and is then read once, needs no Set beside it: it can be one.
import { canBe, NUMBER } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import type { Filled } from "../../core/loops/filled";
import { outermostLoopOf } from "../../core/loops/lifetime";
import { isChecked, suitsArrayLiteral } from "../../core/loops/typing";
import { isSameExpression } from "../../core/matching/expressions";
import { contains, isFunction, runnerOf, Syntax, type Node } from "../../core/matching/nodes";
import { usesOf } from "../../core/matching/scopes";
import { expressionOf, statementOf, statementsOf } from "../../core/matching/statements";
import { itemTypeTextOf } from "../../core/matching/type-text";
import { compilerOptionsOf } from "../../core/project/compiler-options";
import type { GuardedPush } from "./absence";

/** The one mention that reads the array, below the `end` of its loops, if a Set can do until then. */
export function soleReaderOf(
  { variable, declarator, type }: Filled,
  pushes: readonly GuardedPush[],
  end: number,
): Node | undefined {
  const file = fileOf(declarator);
  const [reader, another] = usesOf(variable).filter(
    (use) => !pushes.some(({ search, target }) => use === search.array || use === target),
  );
  const keepsType = type
    ? file.isTypeScript && itemTypeTextOf(type) !== undefined && !/^readonly/i.test(type)
    : !isChecked(file);
  if (!reader || another || !keepsType || compilerOptionsOf(file)?.iteratesByIndex)
    return undefined;
  // Each evaluation makes another array.
  const runsOnce =
    isFunction(runnerOf(reader)) &&
    runnerOf(reader) === runnerOf(declarator) &&
    !outermostLoopOf(reader, variable);
  const isValue = !/^TS(?:TypeQuery|QualifiedName)$/.test(reader.parent?.type ?? "");
  // Outside its block, a `var` may not have been set. In `{ __proto__ }`, only the shorthand makes a key.
  const canSpread =
    contains(declarator.parent.parent, reader) &&
    variable.name !== "__proto__" &&
    suitsArrayLiteral(reader);
  return runsOnce && isValue && canSpread && reader.range[0] >= end && pushes.every(isPlainAdd)
    ? reader
    : undefined;
}

/** Nothing but the push hangs on the test, and the item is never the -0 that a Set turns into 0. */
function isPlainAdd({ test, isTrueOnHit, search: { needle } }: GuardedPush): boolean {
  const statement = statementOf(test);
  if (statement.type !== Syntax.IfStatement || statement.alternate || isTrueOnHit) return false;
  const others = operandsOf(statement.test).slice(0, -1);
  return (
    statementsOf(statement.consequent).length === 1 &&
    (others.length > 0 || statement.parent.type === Syntax.BlockStatement) &&
    (canBe(needle, NUMBER) === "no" ||
      others.slice(-1).some((last) => isSameExpression(last, needle)))
  );
}

function operandsOf(test: Node): Node[] {
  return test.type === Syntax.LogicalExpression && test.operator === "&&"
    ? [...operandsOf(test.left), test.right]
    : [test];
}

export function gatherInSet(
  writer: Writer,
  name: string,
  pushes: readonly GuardedPush[],
  reader: Node,
): void {
  for (const { test, target, search } of pushes) {
    const [add, whole] = [`${name}.add(${writer.keep(search.needle)})`, test.parent];
    if (whole?.type === Syntax.LogicalExpression) {
      writer.replace(whole, writer.keep(whole.left));
      writer.replace(expressionOf(statementOf(target)) as Node, add);
    } else writer.replaceStatements(statementOf(test), statementOf(test), add);
  }
  const isShorthand = reader.parent?.type === Syntax.Property && reader.parent.shorthand;
  writer.replace(reader, `${isShorthand ? `${name}: ` : ""}[...${name}]`);
}
