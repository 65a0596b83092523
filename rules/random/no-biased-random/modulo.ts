// `byte % n`
import type { TSESTree } from "@typescript-eslint/utils";
import { fieldOf } from "../../core/evidence";
import { constantOf, literalOf } from "../../core/matching/constants";
import {
  isSameExpression,
  matchArrayItems,
  matchCopy,
  matchMethodCall,
} from "../../core/matching/expressions";
import {
  descendantsOf,
  isReference,
  labelOf,
  runnerOf,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import {
  Definition,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import type { Report } from "../../core/rule";
import { mayHaveEffect, measuredBy, numberOf, operandsOf } from "../helpers/amounts";
import { matchRandomArray, sourceOfItem } from "../helpers/bytes";
import { characterAt } from "../helpers/characters";
import { removeDeadCode } from "../helpers/dead-code";
import { expectsMiss } from "../helpers/misses";
import { pickAt } from "../helpers/picks";
import { changesOf, matchStringBuilding, writeStringBuilding } from "../helpers/string-building";

export function modulo(node: TSESTree.BinaryExpression): Report<"modulo"> | undefined {
  const { left: byte, right: size } = node;
  const source = node.operator === "%" ? sourceOfItem(byte) : undefined;
  const range = source && matchRandomArray(source)?.range;
  if (!source || !range || !isUneven(size, range) || rejectsSome(node, source, range))
    return undefined;

  const pick = pickAt(node, size);
  const character = characterAt(node, size);
  const building = character && matchStringBuilding(character);
  const isWhole = character && building?.length;
  const proposal: Proposal = {
    changes: [
      `each value is drawn afresh, and no longer follows from \`${labelOf(source)}\``,
      ...(isWhole ? changesOf(building) : []),
    ],
    write(writer) {
      if (isWhole) writeStringBuilding(writer, character, building);
      else {
        const [old, kept] = pick ? [pick.node, pick.list] : [node, size];
        writer.replace(old, writer.call(pick ? "randomItem" : "randomInt", kept));
        removeDeadCode(writer, [old], [kept]);
      }
    },
  };
  const listed =
    pick &&
    `${isWhole ? "randomString" : "randomItem"}(${labelOf(pick.list)}${isWhole ? ", …" : ""})`;
  return {
    node,
    messageId: "modulo",
    data: {
      size: labelOf(size),
      range: String(range),
      use: listed ?? (isWhole ? "randomString(…)" : `randomInt(${labelOf(size)})`),
    },
    // In `bytes[next++]`, the index does something of its own.
    proposals:
      (byte.type === Syntax.MemberExpression && mayHaveEffect(byte.property)) || expectsMiss(node)
        ? undefined
        : [proposal],
  };
}

/** A constant that the file does not show may well be a power of two. */
function isUneven(size: Node, range: number): boolean {
  const value = numberOf(size) ?? writtenLengthOf(measuredBy(resolveConstant(size)));
  if (value !== undefined)
    return Number.isInteger(value) && value > 0 && value < range && range % value !== 0;
  const formula = resolveConstant(size);
  if (operandsOf(formula, "<<") ?? operandsOf(formula, "**")) return false;
  return descendantsOf(formula)
    .filter(isReference)
    .some((name) => {
      const variable = variableOf(name);
      return (
        variable &&
        (variable.defs[0]?.type === Definition.Parameter || reassignmentsOf(variable).length > 0)
      );
    });
}

/** The length that a constant or a field starts with, if its items are written out. */
function writtenLengthOf(list: Node | undefined): number | undefined {
  if (!list) return undefined;
  const value = fieldOf(list)?.initializer ?? resolveConstant(list);
  const split = matchMethodCall(value, "split");
  const characters = split && literalOf(split.args[0]) === "" ? split.receiver : matchCopy(value);
  const text = constantOf(characters ?? value);
  return typeof text === "string" ? text.length : matchArrayItems(value)?.length;
}

/** Code that compares the bytes with a limit, or works out `256 % n`, has thought of the bias. */
function rejectsSome(node: Node, source: Node, range: number): boolean {
  const isItem = (operand: Node): boolean => {
    const other = sourceOfItem(operand);
    return other !== undefined && isSameExpression(other, source);
  };
  return descendantsOf(runnerOf(node)).some(
    (part) =>
      part.type === Syntax.BinaryExpression &&
      (part.operator === "%"
        ? numberOf(part.left) === range
        : /^[<>]=?$/.test(part.operator) && [part.left, part.right].some(isItem)),
  );
}
