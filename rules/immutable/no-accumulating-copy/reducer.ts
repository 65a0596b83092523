// A `reduce` whose callback gives back a copy of the accumulator.
import { checkedType, checkerOf } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { semicolonIn } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { typedDestinationOf, type Reduction } from "../../core/loops/reduction";
import { isChecked } from "../../core/loops/typing";
import { ifArray } from "../../core/loops/walk";
import { isSameExpression } from "../../core/matching/expressions";
import { ancestorsOf, contains, evaluatedIn, Syntax, type Node } from "../../core/matching/nodes";
import { isWritten, usesOf, type Variable } from "../../core/matching/scopes";
import { alwaysExits, returnedBy, siblingOf } from "../../core/matching/statements";
import { isSafe, type Proposal } from "../../core/rewrite";
import { ifCopyIsExplained } from "./comments";
import { isName, matchCopyOf, type Copy } from "./copy";
import { bodyRangeOf, ifAddedInPlace, isOpenType, replaceWith, statementsFor } from "./in-place";
import { reassignedCopiesOf, type Accumulation, type Reassignment } from "./loop";
import { asMethod, type Method } from "./methods";
import { isNew, isPassing } from "./ownership";
import { blockOf, oppositeOf } from "./pushing";
import { ifCheckedLoosely, ifWithoutExcess } from "./typing";

export function matchReducerCopies(reduction: Reduction): Accumulation | undefined {
  const { node, callback, accumulator: variable, seed } = reduction;
  const exits = exitsOf(reduction);
  const results = exits.flatMap(({ value }) => (value ? outcomesOf(value) : [node]));
  const returned = results.flatMap((result) => matchCopyOf(variable, result) ?? []);
  const unchanged = results.filter((result) => isName(result, variable));
  const reassigned = reassignedCopiesOf(variable);
  const copies = [...returned, ...reassigned];
  const [first] = copies;
  // Whatever else it gave back would be the next round's accumulator.
  if (!first || returned.length + unchanged.length < results.length) return undefined;
  if (!isNew(seed, first.isObject) || copies.some(({ isObject }) => isObject !== first.isObject))
    return undefined;

  const mended = [
    ...unchanged,
    ...copies.map(({ original }) => original),
    ...reassigned.map(({ target }) => target),
  ];
  const others = usesOf(variable).filter((use) => !mended.includes(use));
  if (!others.every((use) => !isWritten(use) && isPassing(use, variable, copies))) return undefined;
  const alwaysGives = callback.body.type !== Syntax.BlockStatement || alwaysExits(callback.body);
  const isMapping = alwaysGives && others.length === 0 && reassigned.length === 0;
  const method = isMapping ? asMethod(reduction, returned, unchanged) : undefined;
  const adding =
    alwaysGives || !first.isObject ? inPlace(reduction, exits, returned, reassigned) : undefined;
  const explained = ifCopyIsExplained([node, ...copies.map((copy) => copy.node)]);
  const proposals = bestOf(method, adding).map((proposal) => ({
    ...proposal,
    changes: [...(proposal.changes ?? []), ...explained],
  }));
  return { node, variable, proposals };
}

/** A method reads best. One that is slow stays on offer, behind a push that assumes no more. */
function bestOf(method: Method | undefined, adding: Proposal | undefined): Proposal[] {
  const doubtsOf = ({ changes = [] }: Proposal): number => changes.length;
  if (method?.yieldsToPush && adding && doubtsOf(adding) <= doubtsOf(method))
    return isSafe(adding) && !isSafe(method) ? [adding] : [adding, method];
  const proposals = [method, adding].filter((proposal) => proposal !== undefined);
  const safe = proposals.find(isSafe);
  return safe ? [safe] : proposals;
}

/** A `return`, or the expression that is the callback's body. */
interface Exit {
  readonly holder: Node;
  readonly value: Node | null;
}

function exitsOf({ callback: { body } }: Reduction): Exit[] {
  if (body.type !== Syntax.BlockStatement) return [{ holder: body, value: body }];
  return evaluatedIn(body).flatMap((holder) =>
    holder.type === Syntax.ReturnStatement ? { holder, value: holder.argument } : [],
  );
}

function outcomesOf(value: Node): Node[] {
  // A choice of nothing but the accumulator would lose its test.
  return value.type === Syntax.ConditionalExpression &&
    !isSameExpression(value.consequent, value.alternate)
    ? [value.consequent, value.alternate].flatMap(outcomesOf)
    : [value];
}

function inPlace(
  reduction: Reduction,
  exits: readonly Exit[],
  returned: readonly Copy[],
  reassigned: readonly Reassignment[],
): Proposal | undefined {
  const { node, source, callback, accumulator } = reduction;
  const copies = [...returned, ...reassigned];
  const changes = copies.map((copy) => ifAddedInPlace(copy, accumulator));
  // A stream would start from the same seed for each of its subscribers.
  const visiting = ifArray(source);
  const typing = ifOpen(reduction, copies);
  const isFinalized = ({ node: copy }: Copy): boolean =>
    ancestorsOf(copy).some(
      (outer) => outer.type === Syntax.TryStatement && outer.finalizer && contains(callback, outer),
    );
  if (
    !visiting ||
    !typing ||
    !changes.every((each) => each !== undefined) ||
    returned.some(isFinalized)
  )
    return undefined;
  return {
    title: "Add to it in place",
    changes: [...visiting, ...changes.flat(), ...typing, ...ifWithoutExcess(reduction, returned)],
    write(writer) {
      for (const copy of reassigned) replaceWith(writer, copy.holder, statementsFor(writer, copy));
      const exit = `return ${accumulator.name}${semicolonIn(fileOf(node))}`;
      for (const { holder, value } of exits) {
        const [merged, another] = returned.find((copy) => copy.node === value)?.additions ?? [];
        if (value && merged?.kind === "entries" && !another) {
          const call = {
            callee: "Object.assign",
            args: [accumulator.name, writer.keep(merged.node)],
          };
          writer.replaceRange(value, holder === value ? bodyRangeOf(value) : value.range, call);
          continue;
        }
        const statements = value ? additionsIn(writer, value, returned) : [];
        if (statements.length === 0) continue;
        const ending = fallsToExit(holder, accumulator) ? [] : [exit];
        replaceWith(writer, holder, [...statements, ...ending]);
      }
    },
  };
}

/** Whether it ends the branch of an `if` that `return accumulator` follows. */
function fallsToExit(statement: Node, accumulator: Variable): boolean {
  const block = statement.parent;
  if (block?.type !== Syntax.BlockStatement || block.body.at(-1) !== statement) return false;
  const next = block.parent.type === Syntax.IfStatement && returnedBy(siblingOf(block.parent, 1));
  return next ? isName(next, accumulator) : false;
}

function additionsIn(writer: Writer, value: Node, copies: readonly Copy[]): string[] {
  const copy = copies.find(({ node }) => contains(value, node));
  if (!copy) return [];
  if (value.type !== Syntax.ConditionalExpression) return statementsFor(writer, copy);
  const { test, consequent, alternate } = value;
  const branch = (arm: Node): string => blockOf(value, additionsIn(writer, arm, copies));
  const adds = (arm: Node): boolean => copies.some(({ node }) => contains(arm, node));
  if (!adds(consequent)) return [`if (${oppositeOf(writer, test)}) ${branch(alternate)}`];
  return [
    `if (${writer.keep(test)}) ${branch(consequent)}${adds(alternate) ? ` else ${branch(alternate)}` : ""}`,
  ];
}

/** What must hold for the accumulator's type to take additions. Undefined if it does not. */
function ifOpen(reduction: Reduction, copies: readonly Copy[]): string[] | undefined {
  const { original, isObject } = copies[0] as Copy;
  const file = fileOf(original);
  if (!isChecked(file)) return [];
  const type = reduction.type ?? typedDestinationOf(reduction)?.type ?? "";
  const className = checkerOf(file) && checkedType(original).className;
  if (className === "ReadonlyArray" || /^readonly/i.test(type)) return undefined;
  if (className === "Array" || isOpenType(type, copies)) return ifCheckedLoosely(type, copies);
  // No key can be assigned in an object of the type `{}`.
  return isObject && !type
    ? undefined
    : [`the type of \`${reduction.accumulator.name}\` must let it be added to`];
}
