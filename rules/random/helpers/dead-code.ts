// What a rewrite leaves with no use: imports, and variables that served only the old code.
import type { TSESTree } from "@typescript-eslint/utils";
import { hasSideEffect, isShared, TYPED_ARRAYS } from "../../core/evidence";
import type { Writer } from "../../core/fixing/writer";
import { matchConstruction } from "../../core/matching/expressions";
import { globalPathOf, importedBinding } from "../../core/matching/imports";
import {
  contains,
  descendantsOf,
  isFunction,
  isReference,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import { declaratorOf, usesOf, variableOf, type Variable } from "../../core/matching/scopes";
import { mayHaveEffect } from "./amounts";
import { fillsOf, matchRandomArray } from "./bytes";
import { matchDraw } from "./draws";

/** The pieces of the new code. Only nodes among them matter. */
type Kept = readonly (Node | string | undefined)[];

/** Lets the imports go that the dropped code names, those of its casts too. */
export function releaseNames(writer: Writer, dropped: readonly Node[], kept: Kept): void {
  for (const name of namesIn(dropped, kept)) writer.release(name);
}

/**
 * Removes the declarations that nothing but the dropped code needs, and those that they need.
 * A declarator that the new code has `absorbed` goes with them.
 */
export function removeDeadCode(
  writer: Writer,
  dropped: readonly Node[],
  kept: Kept,
  absorbed?: Node,
): void {
  const unused = absorbed ? [absorbed] : [];
  for (let found; (found = nextUnused([...dropped, ...unused], kept));) unused.push(...found);
  releaseNames(writer, [...dropped, ...unused], kept);
  removeDeclarations(writer, unused);
}

/** Takes out statements and declarators. */
function removeDeclarations(writer: Writer, parts: readonly Node[]): void {
  const statementOf = (part: Node): Node =>
    part.type === Syntax.VariableDeclarator ? part.parent : part;
  for (const statement of new Set(parts.map(statementOf))) {
    const all = statement.type === Syntax.VariableDeclaration ? statement.declarations : [];
    const last = all.findLastIndex((declarator) => !parts.includes(declarator));
    if (last < 0) writer.remove(statement);
    for (const [index, declarator] of last < 0 ? [] : all.entries()) {
      if (!parts.includes(declarator)) continue;
      const [before, after] = [all[index - 1] as Node, all[index + 1] as Node];
      const range =
        index < last
          ? ([declarator.range[0], after.range[0]] as const)
          : ([before.range[1], declarator.range[1]] as const);
      writer.replaceRange(statement, range, "");
    }
  }
}

function nextUnused(dropped: readonly Node[], kept: Kept): Node[] | undefined {
  const names = namesIn(dropped, kept);
  for (const variable of new Set(names.flatMap((name) => variableOf(name) ?? []))) {
    const declaration = removableDeclarationOf(variable);
    if (!declaration || dropped.some((code) => contains(code, declaration))) continue;
    const fills = fillsOf(variable).filter((fill) => !dropped.some((code) => contains(code, fill)));
    const isGone = (use: Node): boolean =>
      names.includes(use) || fills.some((fill) => contains(fill, use));
    if (usesOf(variable).every(isGone)) return [declaration, ...fills];
  }
  return undefined;
}

function removableDeclarationOf(variable: Variable): Node | undefined {
  const [name, another] = variable.identifiers;
  // Imports and their aliases go when they are released.
  if (!name || another || isShared(variable) || importedBinding(variable) || globalPathOf(name))
    return undefined;
  const declarator = declaratorOf(variable) ?? byteDeclaratorOf(name);
  const statement = declarator?.parent ?? variable.defs[0]?.node;
  const place = statement?.parent.type;
  if (place !== Syntax.BlockStatement && place !== Syntax.Program) return undefined;
  if (!declarator)
    return statement && isFunction(statement) && statement.id === name ? statement : undefined;
  const { init } = declarator;
  return !init || hasSideEffect(init) === "no" || isOnlyRandom(init) ? declarator : undefined;
}

/** `const [byte] = randomBytes(1)` */
function byteDeclaratorOf({ parent: pattern }: Node): TSESTree.VariableDeclarator | undefined {
  if (pattern?.type !== Syntax.ArrayPattern || pattern.elements.length > 1) return undefined;
  const { parent } = pattern;
  const isByte =
    parent.type === Syntax.VariableDeclarator && parent.init && matchRandomArray(parent.init);
  return isByte ? parent : undefined;
}

function isOnlyRandom(value: Node): boolean {
  const size =
    matchRandomArray(value)?.length ??
    matchDraw(value)?.span ??
    matchConstruction(value, ...TYPED_ARRAYS)?.[0];
  return size !== undefined && !mayHaveEffect(size);
}

function namesIn(dropped: readonly Node[], kept: Kept): Node[] {
  return dropped
    .flatMap((code) => descendantsOf(code, (node) => !kept.includes(node)))
    .filter((node) => isReference(node) && !kept.includes(node));
}
