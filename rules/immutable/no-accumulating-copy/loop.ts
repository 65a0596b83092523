// `all = [...all, x]` in a loop.
import { checkedType, isBuiltIn, isShared, runsWithin } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { follows, outermostLoopOf } from "../../core/loops/lifetime";
import { isChecked } from "../../core/loops/typing";
import { isDiscarded, matchAssignment } from "../../core/matching/expressions";
import { tagsOf } from "../../core/matching/jsdoc";
import {
  consumerOf,
  contains,
  isFunction,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  homeOf,
  isWritten,
  reassignmentsOf,
  usesOf,
  type Variable,
} from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import { ifCopyIsExplained } from "./comments";
import { matchCopyOf, type Copy } from "./copy";
import { ifAddedInPlace, isOpenType, replaceWith, statementsFor } from "./in-place";
import { isNew, isPassing } from "./ownership";
import { ifCheckedLoosely } from "./typing";

/** `all = copy`, where `holder` is the statement, or the whole body of a `forEach` callback. */
export interface Reassignment extends Copy {
  readonly target: Node;
  readonly holder: Node;
}

export interface Accumulation {
  readonly node: Node;
  readonly variable: Variable;
  readonly proposals: readonly Proposal[];
}

export function reassignedCopiesOf(variable: Variable): Reassignment[] {
  return reassignmentsOf(variable).flatMap((target) => {
    const assignment = target.parent && matchAssignment(target.parent);
    if (
      assignment?.left !== target ||
      !isDiscarded(assignment) ||
      !runsWithin(target, homeOf(variable))
    )
      return [];
    const { parent } = assignment;
    const holder =
      parent.type === Syntax.ExpressionStatement
        ? parent
        : isFunction(parent)
          ? assignment
          : undefined;
    const copy = holder && matchCopyOf(variable, assignment.right);
    return copy ? { ...copy, target, holder } : [];
  });
}

/** All the copies of one variable are mended together, since the last one leaves it a constant. */
export function matchLoopCopies(variable: Variable): Accumulation | undefined {
  const declarator = variable.defs.length === 1 ? declaratorOf(variable) : undefined;
  if (!declarator?.init || declarator.parent.kind === "const") return undefined;
  const all = reassignedCopiesOf(variable);
  const loops = all.map(({ node }) => outermostLoopOf(node, variable));
  const end = Math.max(...loops.map((loop) => loop?.range[1] ?? 0));
  const copies = all.filter(({ node }) => node.range[1] <= end);
  const first = all.find((_, index) => loops[index]);
  if (!first || isShared(variable) || !isNew(declarator.init, first.isObject)) return undefined;
  if (copies.some(({ isObject }) => isObject !== first.isObject)) return undefined;

  const isMended = (use: Node): boolean =>
    copies.some(({ target, original }) => use === target || use === original);
  const isHarmless = (use: Node): boolean =>
    isMended(use) ||
    follows(use, end, variable) ||
    isReset(use, variable, copies) ||
    (!isWritten(use) && isPassing(use, variable, copies));
  const changes = copies.map((copy) => ifAddedInPlace(copy, variable));
  if (!usesOf(variable).every(isHarmless) || !changes.every((each) => each !== undefined))
    return undefined;

  const { id, init, parent: declaration } = declarator;
  const written =
    id.typeAnnotation?.typeAnnotation ??
    ("typeAnnotation" in init && init.type !== Syntax.TSSatisfiesExpression
      ? init.typeAnnotation
      : undefined);
  const type = written ? textOf(written) : tagsOf(declarator, "type")[0]?.type;
  if (/^readonly/i.test(type ?? "") || isBuiltIn(first.original, "ReadonlyArray") === "yes")
    return undefined;
  const isOpen =
    !isChecked(fileOf(id)) ||
    isOpenType(type ?? "", copies) ||
    (!first.isObject && (type === undefined || isMutableArray(first.original, type)));
  // No key can be assigned in an object of the type `{}`.
  if (!isOpen && type === undefined) return undefined;
  const becomesConstant = declaration.kind === "let" && reassignmentsOf(variable).every(isMended);
  const isAlone = declaration.declarations.length === 1;
  const proposal: Proposal = {
    title: "Add to it in place",
    changes: [
      ...changes.flat(),
      ...ifCheckedLoosely(type, copies),
      ...ifCopyIsExplained(copies.map(({ node }) => node)),
      ...(isOpen ? [] : [`the type of \`${variable.name}\` must let it be added to`]),
      ...(becomesConstant && !isAlone
        ? [`\`${variable.name}\` is left a \`let\` that nothing assigns`]
        : []),
    ],
    write(writer) {
      for (const copy of copies) replaceWith(writer, copy.holder, statementsFor(writer, copy));
      const [start] = declaration.range;
      if (becomesConstant && isAlone)
        writer.replaceRange(declaration, [start, start + "let".length], "const");
    },
  };
  return { node: first.node, variable, proposals: [proposal] };
}

/** An alias may stand for a read-only array, whatever the variable starts as. */
function isMutableArray(name: Node, type: string): boolean {
  return /\[|\bArray</.test(type)
    ? isBuiltIn(name, "Array") === "yes"
    : checkedType(name).className === "Array";
}

function isReset(use: Node, variable: Variable, copies: readonly Copy[]): boolean {
  const assignment = matchAssignment(consumerOf(use));
  return (
    assignment?.left === use &&
    isDiscarded(assignment) &&
    runsWithin(use, homeOf(variable)) &&
    !copies.some(({ node }) => contains(node, use)) &&
    isNew(assignment.right, copies[0]?.isObject === true, variable)
  );
}
