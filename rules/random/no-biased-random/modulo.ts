// `byte % n`
import { isSameExpression } from "../../core/matching/expressions";
import { descendantsOf, labelOf, runnerOf, Syntax, type Node } from "../../core/matching/nodes";
import type { Proposal } from "../../core/rewrite";
import type { Report } from "../../core/rule";
import { mayHaveEffect, numberOf, operandsOf } from "../helpers/amounts";
import { matchRandomArray, sourceOfItem } from "../helpers/bytes";
import { characterAt } from "../helpers/characters";
import { removeDeadCode } from "../helpers/dead-code";
import { expectsMiss } from "../helpers/misses";
import { pickAt } from "../helpers/picks";
import { changesOf, matchStringBuilding, writeStringBuilding } from "../helpers/string-building";
import { skewOf } from "./skew";

export function modulo(node: Node): Report<"modulo"> | undefined {
  const [byte, size] = operandsOf(node, "%") ?? [];
  if (!byte || !size) return undefined;
  const source = sourceOfItem(byte);
  const range = source && matchRandomArray(source)?.range;
  const skew = range && skewOf(size, range);
  if (!source || !skew || rejectsSome(node, source, range)) return undefined;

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
      skew,
      use: listed ?? (isWhole ? "randomString(…)" : `randomInt(${labelOf(size)})`),
    },
    // In `bytes[next++]`, the index does something of its own.
    proposals:
      (byte.type === Syntax.MemberExpression && mayHaveEffect(byte.property)) || expectsMiss(node)
        ? undefined
        : [proposal],
  };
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
