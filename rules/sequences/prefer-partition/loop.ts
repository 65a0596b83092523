// Two empty arrays, and a loop that pushes each item to one of them.
import type { TSESTree } from "@typescript-eslint/utils";
import { canRecurse, hasSideEffect, isShared, isTyped } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { arrowOf } from "../../core/fixing/arrows";
import type { Arrow } from "../../core/fixing/layout";
import { substitutionIn } from "../../core/fixing/substitution";
import type { Writer } from "../../core/fixing/writer";
import { castRange } from "../../core/matching/casts";
import { matchArrayItems, propertyName, stripNegation } from "../../core/matching/expressions";
import { jsdocOf, tagsOf } from "../../core/matching/jsdoc";
import {
  ancestorsOf,
  consumerOf,
  contains,
  descendantsOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { declaratorOf, usesOf, variableOf, type Variable } from "../../core/matching/scopes";
import { siblingsOf } from "../../core/matching/statements";
import { isLooseTypeScript } from "../helpers/sources";
import { canStandAlone, matchEitherPush, testArrow, type Pushes } from "./pushes";
import type { Split } from "./split";
import { ifItemIsInferred, isAddedTo, isPushedNarrowed, RETYPED, splitsUnion } from "./typing";
import { matchWalk, type Walk } from "./walk";

interface Half {
  readonly variable: Variable;
  readonly declarator: TSESTree.VariableDeclarator;
  /** Its declared type, in TypeScript or in a `@type` tag. */
  readonly type: string | undefined;
}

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
  const callback = callbackFor(operand, walk);
  const visiting = callback && walk.changes(pushes.test);
  if (!visiting) return undefined;
  // `forEach` took the same two frames that `partition` and its callback do.
  const deepens =
    runnerOf(pushes.test) === runnerOf(statement) && canRecurse(pushes.test) === "yes";
  const changes = [
    ...visiting,
    ...(deepens ? ["the test recurses, and each level takes two more stack frames"] : []),
    ...[a, b].flatMap(ifLeftUnused),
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

/** The test as a function of the item, which gets a name here if the loop gave it none. */
function callbackFor(
  test: Node,
  { item, index, isItem }: Walk,
): ((writer: Writer) => Arrow) | undefined {
  const inputs = [item ?? [], index ?? []].flat();
  if (!canStandAlone(test, inputs, [], isItem)) return undefined;
  if (item || !index) return (writer) => testArrow(writer, test, inputs);
  const reads = descendantsOf(test).filter((node) => node === unwrap(node) && isItem(node));
  const counter = variableOf(index);
  const substitution = substitutionIn(test, reads, "item");
  // A method of `xs[i]()` has the array for its `this`.
  const isCalled = (read: Node): boolean => {
    const user = consumerOf(read);
    return user.type === Syntax.CallExpression && unwrap(user.callee) === read;
  };
  if (!counter || !substitution || reads.some(isCalled)) return undefined;
  const needsIndex = usesOf(counter).some(
    (use) => contains(test, use) && !reads.some((read) => contains(read, use)),
  );
  const head = `(${substitution.name}${needsIndex ? `, ${counter.name}` : ""})`;
  return (writer) => arrowOf(head, test, substitution.apply(writer.keep(test)), []);
}

/** An array that starts empty in the loop's own block, and that nothing else sees until it ends. */
function matchHalf(target: Node, loop: Node, evaluated: readonly Node[]): Half | undefined {
  const variable = target.type === Syntax.Identifier ? variableOf(target) : undefined;
  const declarator = variable?.defs.length === 1 ? declaratorOf(variable) : undefined;
  if (!variable || !declarator?.init || matchArrayItems(declarator.init)?.length !== 0)
    return undefined;
  const { id, init, parent: declaration } = declarator;
  if (declaration.parent !== loop.parent || declaration.range[0] > loop.range[0]) return undefined;
  const others = usesOf(variable).filter((use) => use !== target);
  if (others.some((use) => use.range[0] < loop.range[1]) || castRange(init)) return undefined;

  // A `var` outlives a throw or a jump, and a hoisted function can run before the loop has ended.
  const between = siblingsOf(loop).filter(
    ({ range }) => range[0] >= declaration.range[1] && range[1] <= loop.range[0],
  );
  const isVar = declaration.kind === "var";
  if (isVar && (isShared(variable) || others.some((use) => !contains(loop.parent, use))))
    return undefined;
  const isHoisted = (use: Node): boolean =>
    ancestorsOf(use).some(
      (node) => node.type === Syntax.FunctionDeclaration && !contains(node, loop),
    );
  const runsCode = (code: Node): boolean => /\(/.test(textOf(code)) || hasSideEffect(code) !== "no";
  if (others.some(isHoisted) && [...between, ...evaluated].some(runsCode)) return undefined;

  const written =
    id.typeAnnotation?.typeAnnotation ??
    ("typeAnnotation" in init ? init.typeAnnotation : undefined);
  const tags = tagsOf(declarator, "type");
  return { variable, declarator, type: written ? textOf(written) : tags[0]?.type };
}

/** The push was its one use, and TypeScript can be set to reject a local that has none. */
function ifLeftUnused({ variable, declarator }: Half): string[] {
  const isUnused = usesOf(variable).length === 1 && !isShared(variable);
  return isUnused && isTyped(fileOf(declarator)) ? [`\`${variable.name}\` is left unused`] : [];
}

function areDeclaredAlike(a: Half, b: Half): boolean {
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
  [a, b]: readonly [Half, Half],
  { test, pushed }: Pushes,
  source: Node,
  loop: Node,
): boolean {
  // Outside strict mode, a bare `[]` is an array of `any`.
  const isUsedAsAny = ({ type, variable }: Half): boolean =>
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
function declarationOf(writer: Writer, halves: readonly Half[]): string {
  const [{ declarator }] = halves as [Half];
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
