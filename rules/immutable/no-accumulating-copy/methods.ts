// A reducer that never reads its accumulator is a `map`, a `flatMap`, a `filter` or `Object.fromEntries`.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  anyOf,
  canBe,
  canHaveHoles,
  canRecurse,
  hasSideEffect,
  isAlways,
  isBuiltIn,
  OBJECT,
  type Answer,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { headFor } from "../../core/fixing/callbacks";
import type { Arrow } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { typedDestinationOf, type Reduction } from "../../core/loops/reduction";
import { ifIteratedInstead } from "../../core/loops/sources";
import { checkedTypeAt, isChecked } from "../../core/loops/typing";
import { ifArray, ifVisitedByMethod, isNamed } from "../../core/loops/walk";
import { isCast } from "../../core/matching/casts";
import { matchArrayItems, matchMethodCall, matchStaticCall } from "../../core/matching/expressions";
import {
  contains,
  descendantsOf,
  labelOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { findVariable, isWritten, usesOf, variableOf } from "../../core/matching/scopes";
import { matchChoice, soleResultOf } from "../../core/matching/statements";
import { compilerOptionsOf } from "../../core/project/compiler-options";
import type { Proposal } from "../../core/rewrite";
import { editCallback, replaceCall, rewrite, soleArrowOf } from "./callback";
import type { Addition, Copy } from "./copy";
import {
  callsTypeGuard,
  givesItemsOf,
  ifCheckedLoosely,
  itemTypeAt,
  mayHaveExcess,
  mustStayReadonly,
  recordTypingOf,
  typingOf,
} from "./typing";

const LONGEST_JOINED_CHAIN = 70;

export interface Method extends Proposal {
  /** V8 takes so long over each item of `flat` and `flatMap` that a short list is quicker to copy. */
  readonly yieldsToPush?: boolean;
}

/** `unchanged` are the results that are the accumulator itself. */
export function asMethod(
  reduction: Reduction,
  copies: readonly Copy[],
  unchanged: readonly Node[],
): Method | undefined {
  const { callee, item, seed } = reduction;
  const start = unwrap(seed);
  const isEmpty =
    start.type === Syntax.ObjectExpression
      ? start.properties.length === 0
      : matchArrayItems(start)?.length === 0;
  if (!item || !isEmpty || callee.computed) return undefined;
  if (unchanged.length > 0) return asFilter(reduction, copies);
  if (start.type === Syntax.ObjectExpression) return asEntries(reduction, copies);
  const isOneEach = copies.every(
    ({ additions }) => additions.length === 1 && additions[0]?.kind === "item",
  );
  return isOneEach ? asMap(reduction, copies) : asFlatMap(reduction, copies);
}

function asFilter(reduction: Reduction, copies: readonly Copy[]): Proposal | undefined {
  const { node, source, callback, item, index } = reduction;
  const choice = matchChoice(callback);
  const [added, another] = copies.flatMap(({ additions }) => additions);
  const variable = item && variableOf(item);
  const isItem =
    added?.kind === "item" &&
    added.node.type === Syntax.Identifier &&
    !isCast(added.node) &&
    variableOf(added.node) === variable;
  if (!choice || !variable || !isItem || another || usesOf(variable).some(isWritten))
    return undefined;
  if (choice.results.some(({ type }) => type === Syntax.ConditionalExpression)) return undefined;
  const visiting = ifArray(source);
  if (!visiting || (isChecked(fileOf(node)) && !givesItemsOf(node, itemTypeAt(source))))
    return undefined;
  const { test, results } = choice;
  // The compiler may take the test for a type guard, and give the result narrower items.
  const mayNarrow =
    itemTypeAt(source)?.isUnion() === true || /\b(?:type|instance)of\b/.test(textOf(test));
  if (isChecked(fileOf(node)) && (mayNarrow || callsTypeGuard(test) || mustStayReadonly(reduction)))
    return undefined;
  return {
    title: "Use filter",
    changes: visiting,
    write(writer) {
      const head = headFor(writer, test, index ? [item, index] : [item]);
      const keeps: Arrow =
        results[0] === copies[0]?.node
          ? writer.arrow(head, test)
          : test.type === Syntax.UnaryExpression && test.operator === "!"
            ? writer.arrow(head, test.argument)
            : { head, body: `!${writer.keep(test, "operand")}`, bodyKind: "other" };
      replaceCall(writer, reduction, { callee: "filter", args: [keeps] });
    },
  };
}

/** Where `reduce` passes over a hole, or an item that has been removed, `map` leaves a hole. */
function ifMapped(reduction: Reduction, copies: readonly Copy[]): string[] | undefined {
  return ifVisitedByMethod(reduction.source, keptCodeOf(reduction, copies), "the callback");
}

/** What the callback runs apart from the copying. */
function keptCodeOf({ callback }: Reduction, copies: readonly Copy[]): Node[] {
  const holdsCopy = (part: Node): boolean => copies.some(({ node }) => contains(part, node));
  const isAround = (part: Node): boolean =>
    holdsCopy(part) && !copies.some(({ node }) => node === part);
  const beside = descendantsOf(callback.body, isAround).filter((part) => !holdsCopy(part));
  return [...beside, ...copies.flatMap(({ additions }) => additions.map(({ node }) => node))];
}

function asMap(reduction: Reduction, copies: readonly Copy[]): Proposal | undefined {
  const visiting = ifMapped(reduction, copies);
  const itemOf = ({ additions: [only] }: Copy): Node => (only as Addition).node;
  const typing = typingOf(
    reduction,
    copies.map((copy) => checkedTypeAt(itemOf(copy))),
  );
  return (
    visiting && {
      title: "Use map",
      changes: [...visiting, ...typing.changes],
      write(writer) {
        rewrite(writer, reduction, `map${typing.argument}`, copies, (copy) => [
          itemOf(copy),
          writer.keep(itemOf(copy)),
        ]);
      },
    }
  );
}

function asFlatMap(reduction: Reduction, copies: readonly Copy[]): Method | undefined {
  const visiting = ifArray(reduction.source);
  const flattening = copies.map(({ additions }) => ifFlattened(additions));
  if (!visiting || !hasEs2019(reduction.node) || !flattening.every((each) => each !== undefined))
    return undefined;
  const additions = copies.flatMap((copy) => copy.additions);
  const typing = typingOf(
    reduction,
    additions.map(({ kind, node }) => (kind === "item" ? checkedTypeAt(node) : itemTypeAt(node))),
  );
  const [first] = additions as [Addition];
  const isFlat =
    additions.length === 1 &&
    isFlattenedAsItIs(first) &&
    typing.argument === "" &&
    reduction.item !== undefined &&
    first.node.type === Syntax.Identifier &&
    isNamed(reduction.item)(first.node) &&
    soleResultOf(reduction.callback) === copies[0]?.node;
  return {
    title: isFlat ? "Use flat" : "Use flatMap",
    // Only `flatMap` tells an item from an array as `concat` does.
    yieldsToPush: additions.every(
      ({ kind, node }) => kind !== "either" && !(kind === "item" && mayHaveExcess(node)),
    ),
    changes: [
      ...visiting,
      ...flattening.flat(),
      ...typing.changes,
      ...(canRecurse(reduction.node) === "yes"
        ? ["it recurses, and each level takes more stack"]
        : []),
    ],
    write(writer) {
      if (isFlat) {
        replaceCall(writer, reduction, { callee: "flat", args: [] });
        return;
      }
      rewrite(
        writer,
        reduction,
        `flatMap${typing.argument}`,
        copies,
        ({ node, additions: all }) => {
          const [only] = all as [Addition];
          if (all.length === 1 && isFlattenedAsItIs(only))
            return [only.node, writer.keep(only.node)];
          const items = all.map(
            (each) => (each.kind === "item" ? "" : "...") + writer.keep(each.node),
          );
          return [node, `[${items.join(", ")}]`];
        },
      );
    },
  };
}

/** `flatMap` takes apart what `concat` does, which is less than a spread. */
function isFlattenedAsItIs({ kind, node }: Addition): boolean {
  if (kind !== "iterable") return kind !== "item";
  return (
    isBuiltIn(node, "Array", "ReadonlyArray") === "yes" &&
    isAlways(node, OBJECT) === "yes" &&
    canHaveHoles(node) === "no" &&
    ifIteratedInstead(node).length === 0
  );
}

function ifFlattened(additions: readonly Addition[]): string[] | undefined {
  const concatenated = additions.filter(({ kind }) => kind === "array" || kind === "either");
  if (additions.length > 1 && concatenated.some(({ kind }) => kind === "either")) return undefined;
  if (concatenated.some(({ node }) => holesIn(node) === "yes")) return undefined;
  return concatenated
    .filter(({ node }) => holesIn(node) !== "no")
    .map(({ node }) => `\`${labelOf(node)}\` must have no holes`);
}

/** Of a value that need not be an array. */
function holesIn(node: Node): Answer {
  if (node.type === Syntax.ConditionalExpression)
    return anyOf([node.consequent, node.alternate].map(holesIn));
  return canBe(node, OBJECT) === "no" ? "no" : canHaveHoles(node);
}

function asEntries(reduction: Reduction, copies: readonly Copy[]): Proposal | undefined {
  const { node, source, isOptional } = reduction;
  const entries = copies.flatMap(({ additions: [only, another] }) =>
    only?.kind === "entry" && !another ? only.node : [],
  );
  const visiting = ifMapped(reduction, copies);
  if (!visiting || entries.length < copies.length || isOptional) return undefined;
  if (!hasEs2019(node) || findVariable("Object", node)) return undefined;
  // Compiled for ES5, the literal assigned its key, which differs for `__proto__`.
  if (compilerOptionsOf(fileOf(node))?.isForEs5) return undefined;
  const converted = entries
    .filter(
      ({ key }) =>
        canBe(key, OBJECT) !== "no" &&
        keptCodeOf(reduction, copies).some((part) => hasSideEffect(part) !== "no"),
    )
    .map(
      ({ key }) =>
        `\`${labelOf(key)}\` becomes a string later, so it must be no object that changes`,
    );
  const { argument, cast, changes } = recordTypingOf(
    reduction,
    entries.map(({ value }) => value),
  );
  const pairOf = (writer: Writer, copy: Copy): [Node, string] => {
    const { key, value } = entries[copies.indexOf(copy)] as TSESTree.Property;
    return [copy.node, `[${writer.keep(key)}, ${writer.keep(value)}]`];
  };
  return {
    title: "Use Object.fromEntries",
    changes: [
      ...(visiting.length > 0 ? visiting : converted),
      ...changes,
      ...ifCheckedLoosely(reduction.type ?? typedDestinationOf(reduction)?.type, copies),
    ],
    write(writer) {
      const callee = `Object.fromEntries${argument}`;
      const arrow = soleArrowOf(writer, reduction, copies, (copy) => pairOf(writer, copy));
      if (arrow && arrow.head === `(${arrow.body})` && listsEntries(source)) {
        writer.replace(node, { callee, args: [unchained(writer.keep(source))] }, cast);
        return;
      }
      if (arrow) {
        const pairs = `${writer.keepRange([node.range[0], reduction.callee.property.range[0]], source)}map(${arrow.head} => ${arrow.body})`;
        writer.replace(node, { callee, args: [pairs] }, cast);
        return;
      }
      writer.replaceRange(node, [node.range[0], node.range[0]], `${callee}(`);
      editCallback(writer, reduction, "map", copies, (copy) => pairOf(writer, copy));
      writer.replaceRange(node, [node.range[1] - 1, node.range[1]], `))${cast}`);
    },
  };
}

/** A chain that is left with two calls no longer needs a line for each. */
function unchained(chain: string): string {
  const joined = chain.replace(/(?<=^[^/\n]*\))\n\s*(?=\.[^\n]*$)/, "");
  return joined.length <= LONGEST_JOINED_CHAIN ? joined : chain;
}

/** `Object.entries(…)`, perhaps filtered or sorted. */
function listsEntries(source: Node): boolean {
  const step = matchMethodCall(source, "filter", "sort", "toSorted", "slice");
  return step
    ? listsEntries(step.receiver)
    : matchStaticCall(source, "Object", "entries") !== undefined;
}

function hasEs2019(node: Node): boolean {
  const file = fileOf(node);
  return (file.edition ?? Infinity) >= 2019 && (compilerOptionsOf(file)?.hasEs2019 ?? true);
}
