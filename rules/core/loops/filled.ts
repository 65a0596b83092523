// A collection that is declared empty, and then filled by a loop in the same block.
import type { TSESTree } from "@typescript-eslint/utils";
import { evaluatedWithGetters, hasOwnSideEffect, isShared, isTyped } from "../evidence";
import { fileOf } from "../file";
import { castRange } from "../matching/casts";
import { mayRunBefore } from "../matching/inert";
import { tagsOf } from "../matching/jsdoc";
import { ancestorsOf, contains, Syntax, textOf, type Node } from "../matching/nodes";
import { declaratorOf, usesOf, variableOf, type Variable } from "../matching/scopes";
import { siblingsOf } from "../matching/statements";

export interface Filled {
  readonly variable: Variable;
  readonly declarator: TSESTree.VariableDeclarator;
  readonly init: Node;
  /** Its declared type, in TypeScript or in a `@type` tag. */
  readonly type: string | undefined;
}

/** The variable that `name` reads, if the loop's own block declares it further up. */
export function matchFilled(name: Node, loop: Node): Filled | undefined {
  const variable = variableOf(name);
  const declarator = variable?.defs.length === 1 ? declaratorOf(variable) : undefined;
  if (!variable || !declarator?.init) return undefined;
  const { id, init, parent: declaration } = declarator;
  if (declaration.parent !== loop.parent || declaration.range[0] > loop.range[0]) return undefined;
  if (castRange(init)) return undefined;
  const written =
    id.typeAnnotation?.typeAnnotation ??
    ("typeAnnotation" in init ? init.typeAnnotation : undefined);
  const type = written ? textOf(written) : tagsOf(declarator, "type")[0]?.type;
  return { variable, declarator, init, type };
}

/** The loop had its only uses, and TypeScript can be set to reject a local that has none. */
export function ifLeftUnused({ variable }: Pick<Filled, "variable">, loop: Node): string[] {
  const isUnused = usesOf(variable).every((use) => contains(loop, use)) && !isShared(variable);
  return isUnused && isTyped(fileOf(loop)) ? [`\`${variable.name}\` is left unused`] : [];
}

/** Whether only the `filling` mentions see it until the loop, which also runs `code`, has ended. */
export function isUnseenUntilFull(
  { variable, declarator: { parent: declaration } }: Filled,
  loop: Node,
  filling: readonly Node[],
  code: readonly Node[],
): boolean {
  const others = usesOf(variable).filter((use) => !filling.includes(use));
  if (others.some((use) => use.range[0] < loop.range[1])) return false;

  // A `var` outlives a throw or a jump, and a hoisted function can run before the loop has ended.
  const isOutside = (use: Node): boolean => !contains(loop.parent ?? loop, use);
  if (declaration.kind === "var" && (isShared(variable) || others.some(isOutside))) return false;
  const between = siblingsOf(loop).filter(
    ({ range }) => range[0] >= declaration.range[1] && range[1] <= loop.range[0],
  );
  const isHoisted = (use: Node): boolean =>
    ancestorsOf(use).some(
      (node) => node.type === Syntax.FunctionDeclaration && !contains(node, loop),
    );
  // Once it has been handed out, it can be called after the loop has thrown.
  const isLocal = loop.parent?.type !== Syntax.Program;
  if (isLocal && others.some((use) => isHoisted(use) && mayRunBefore(use, loop))) return false;
  const runsCode = (part: Node): boolean =>
    /\(/.test(textOf(part)) ||
    evaluatedWithGetters(part).some(
      (inner) => "callee" in inner || hasOwnSideEffect(inner) !== "no",
    );
  const runsIterator = loop.type === Syntax.ForOfStatement && hasOwnSideEffect(loop) !== "no";
  return !others.some(isHoisted) || !(runsIterator || [...between, ...code].some(runsCode));
}
