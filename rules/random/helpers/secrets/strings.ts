// Strings that are made of the digits of `Math.random()`, or drawn from an alphabet with it.
import { fileOf } from "../../../core/file";
import { methodCalledOn } from "../../../core/matching/expressions";
import { consumerOf, labelOf, Syntax, wrapped, type Node } from "../../../core/matching/nodes";
import type { Proposal } from "../../../core/rewrite";
import { characterAt } from "../characters";
import { CUTS } from "../cuts";
import { removeDeadCode } from "../dead-code";
import { drawFrom, isBelowSpan, STUBS_NO_LONGER_APPLY } from "../draws";
import { digitsFrom, type Digits } from "../fraction-digits";
import {
  changesOf,
  matchStringBuilding,
  writeStringBuilding,
  type Character,
  type StringBuilding,
} from "../string-building";
import type { Replacement } from "../replacements";
import { stringCall, stringCallLabel } from "../string-calls";

export type WeakString = Replacement<"digits" | "alphabet">;

export function stringFrom(call: Node): WeakString | undefined {
  const digits = digitsFrom(call);
  const character = digits ? soleDigit(digits, call) : drawnCharacter(call);
  const building = character && matchStringBuilding(character);
  if (building) return ofAlphabet(character, building);
  return digits && ofDigits(digits);
}

function soleDigit({ node, alphabet, model, count }: Digits, call: Node): Character | undefined {
  return model === "x" && !count ? { node, index: call, alphabet } : undefined;
}

function drawnCharacter(call: Node): Character | undefined {
  const draw = drawFrom(call);
  return draw && isBelowSpan(draw) ? characterAt(draw.node, draw.span) : undefined;
}

function ofDigits({ node, alphabet, model, count }: Digits): WeakString {
  const length = count ?? String(model.length);
  const label = count ? labelOf(count) : String(model.length);
  const proposal: Proposal = {
    changes: [
      count
        ? `\`${label}\` must be a whole number, and is always the length`
        : `its length is always ${label}`,
      ...(model.includes(".") ? ["random digits take the place of the point"] : []),
      STUBS_NO_LONGER_APPLY,
    ],
    write(writer) {
      writer.replace(node, stringCall(writer, fileOf(node), alphabet, length));
    },
  };
  // What comes next may count on the "0." to be there.
  const user = consumerOf(node);
  const isTakenApart =
    [...CUTS, "split", "replace", "replaceAll", "at"].includes(methodCalledOn(node)?.name ?? "") ||
    (user.type === Syntax.MemberExpression && user.object === wrapped(node) && user.computed);
  const isUnderstood = !model.includes(".") || !isTakenApart;
  return {
    node,
    messageId: "digits",
    use: stringCallLabel(alphabet, isUnderstood ? label : "…"),
    proposals: isUnderstood ? [proposal] : undefined,
  };
}

function ofAlphabet(character: Character, building: StringBuilding): WeakString {
  const { node, alphabet } = character;
  const { length } = building;
  const proposal: Proposal = {
    changes: [STUBS_NO_LONGER_APPLY, ...changesOf(building)],
    write(writer) {
      if (length) {
        writeStringBuilding(writer, character, building);
        return;
      }
      const isListed = typeof alphabet !== "string";
      writer.replace(
        node,
        isListed
          ? writer.call("randomItem", alphabet)
          : stringCall(writer, fileOf(node), alphabet, "1"),
      );
      removeDeadCode(writer, [node], [alphabet]);
    },
  };
  return {
    node,
    messageId: "alphabet",
    use:
      length || typeof alphabet === "string"
        ? stringCallLabel(alphabet, length ? labelOf(length) : "1")
        : `randomItem(${labelOf(alphabet)})`,
    proposals: [proposal],
  };
}
