// `byte % n`
import type { TSESTree } from "@typescript-eslint/utils";
import { mayAct, measuredBy, numberOf, operandsOf } from "../random/amounts";
import { matchRandomArray, sourceOfItem } from "../random/bytes";
import { characterAt } from "../random/characters";
import { literalOf } from "../random/cuts";
import { removeLeftovers } from "../random/leftovers";
import { pickAt } from "../random/picks";
import { changesOf, spellingWith, writeSpelling } from "../random/spelling";
import { fieldOf } from "../shared/evidence/fields";
import type { Proposal } from "../shared/findings";
import { constantOf } from "../shared/matching/constants";
import {
  isReference,
  isSameExpression,
  matchArrayItems,
  matchCopy,
  matchMethodCall,
} from "../shared/matching/expressions";
import { descendantsOf, labelOf, runnerOf, Syntax, type Node } from "../shared/matching/nodes";
import {
  Definition,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "../shared/matching/scopes";
import type { Finding } from "../shared/reporting";

export function modulo(node: TSESTree.BinaryExpression): Finding<"modulo"> | undefined {
  const { left: byte, right: size } = node;
  const source = node.operator === "%" ? sourceOfItem(byte) : undefined;
  const range = source && matchRandomArray(source)?.range;
  if (!source || !range || !isUneven(size, range) || rejectsSome(node, source, range))
    return undefined;

  const pick = pickAt(node, size);
  const character = characterAt(node, size);
  const spelling = character && spellingWith(character);
  const isWhole = character && spelling?.length;
  const proposal: Proposal = {
    changes: [
      `each value is drawn afresh, and no longer follows from \`${labelOf(source)}\``,
      ...(isWhole ? changesOf(spelling) : []),
    ],
    write(writer) {
      if (isWhole) writeSpelling(writer, character, spelling);
      else {
        const [old, kept] = pick ? [pick.node, pick.list] : [node, size];
        writer.replace(old, writer.call(pick ? "randomItem" : "randomInt", kept));
        removeLeftovers(writer, [old], [kept]);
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
      byte.type === Syntax.MemberExpression && mayAct(byte.property) ? undefined : [proposal],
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
