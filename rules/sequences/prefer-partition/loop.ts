// Two empty arrays, and a loop that pushes each item to one of them.
import { canRecurse, isTyped } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { ifLeftUnused, isUnseenUntilFull, matchFilled, type Filled } from "../../core/loops/filled";
import { selectorFor } from "../../core/loops/selectors";
import { isLooseTypeScript } from "../../core/loops/sources";
import { ifItemIsInferred, isAddedTo } from "../../core/loops/typing";
import { matchWalk } from "../../core/loops/walk";
import { matchArrayItems, propertyName, stripNegation } from "../../core/matching/expressions";
import { jsdocOf } from "../../core/matching/jsdoc";
import {
  consumerOf,
  contains,
  runnerOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { usesOf } from "../../core/matching/scopes";
import { matchEitherPush, type Pushes } from "./pushes";
import type { Split } from "./split";
import { isPushedNarrowed, RETYPED, splitsUnion } from "./typing";

export function matchLoop(statement: Node): Split | undefined {
  const walk = matchWalk(statement);
  const pushes = walk && matchEitherPush(walk.body, walk.isItem);
  if (!pushes) return undefined;
  const [a, b] = pushes.targets.map((target) =>
    matchHalf(target, statement, [walk.source, pushes.test]),
  );
  if (!a || !b || a.variable === b.variable || !areDeclaredAlike(a, b)) return undefined;
  const { source } = walk;

  // `if (!test)` reads better turned round.
  const { operand, negated } = stripNegation(pushes.test);
  const callback = selectorFor(operand, walk);
  const visiting = callback && walk.changes([pushes.test], "the test");
  if (!visiting) return undefined;
  // `forEach` took the same two frames that `partition` and its callback do.
  const deepens =
    runnerOf(pushes.test) === runnerOf(statement) && canRecurse(pushes.test) === "yes";
  const changes = [
    ...visiting,
    ...(deepens ? ["the test recurses, and each level takes two more stack frames"] : []),
    ...[a, b].flatMap((half) => ifLeftUnused(half, statement)),
  ];
  const halves = negated ? [b, a] : [a, b];
  const isRetyped = isTyped(fileOf(source)) && mayBeRetyped([a, b], pushes, source, statement);
  return {
    node: statement,
    source,
    changes: changes.length > 0 ? changes : isRetyped ? [RETYPED] : ifItemIsInferred(source),
    write(writer) {
      const call = writer.call("partition", source, callback(writer));
      writer.replaceStatements(statement, statement, declarationOf(writer, halves), call);
      for (const declaration of new Set(halves.map(({ declarator }) => declarator.parent)))
        writer.remove(declaration);
    },
  };
}

/** An array that starts empty in the loop's own block, and that nothing else sees until it ends. */
function matchHalf(target: Node, loop: Node, evaluated: readonly Node[]): Filled | undefined {
  const half = target.type === Syntax.Identifier ? matchFilled(target, loop) : undefined;
  return half &&
    matchArrayItems(half.init)?.length === 0 &&
    isUnseenUntilFull(half, loop, [target], evaluated)
    ? half
    : undefined;
}

function areDeclaredAlike(a: Filled, b: Filled): boolean {
  const [first, second] = [a.declarator.parent, b.declarator.parent];
  const names = first === second ? 2 : 1;
  return (
    first.kind === second.kind &&
    !first.kind.endsWith("using") &&
    first.declarations.length === names &&
    second.declarations.length === names
  );
}

function mayBeRetyped(
  [a, b]: readonly [Filled, Filled],
  { test, pushed }: Pushes,
  source: Node,
  loop: Node,
): boolean {
  // Outside strict mode, a bare `[]` is an array of `any`.
  const isUsedAsAny = ({ type, variable }: Filled): boolean =>
    type === undefined &&
    usesOf(variable).some((use) => !contains(loop, use) && !isOnlyPacked(use));
  if (isLooseTypeScript(source) && [a, b].some(isUsedAsAny)) return true;
  // Every item fitted that one type, whichever way it went.
  if (a.type !== undefined && a.type === b.type && pushed.every((item) => item === unwrap(item)))
    return false;
  if (pushed.some((item) => isPushedNarrowed(item, test)) && !splitsUnion(pushed, test, source))
    return true;
  if (a.type !== undefined && b.type !== undefined) return false;
  return [a, b].some(({ type, variable }) => type !== undefined || isAddedTo(variable, loop));
}

/** As in `[a, b]`, `{ a, b }` or `a.length`, which ask nothing of the items. */
function isOnlyPacked(array: Node): boolean {
  const user = consumerOf(array);
  return user.type === Syntax.MemberExpression
    ? propertyName(user) === "length"
    : user.type === Syntax.ArrayExpression || user.type === Syntax.Property;
}

/** `const [a, b] = `, with the types that the two were declared with. */
function declarationOf(writer: Writer, halves: readonly Filled[]): string {
  const [{ declarator }] = halves as [Filled];
  const pattern = `${declarator.parent.kind} [${halves.map(({ variable }) => variable.name).join(", ")}]`;
  const types = halves.flatMap(({ type }) => type ?? []);
  if (types.length < halves.length) return `${pattern} = `;
  const pair = `[${types.join(", ")}]`;
  if (fileOf(declarator).isTypeScript) return `${pattern}: ${pair} = `;
  for (const half of halves) {
    const comment = jsdocOf(half.declarator);
    // One that says more than the type cannot be merged, so the writer declines.
    if (comment?.value.replace(/^\*\s*|\s*$/g, "") === `@type {${half.type ?? ""}}`)
      writer.keepRange(comment.range);
  }
  return `/** @type {${pair}} */\n${pattern} = `;
}
