import { fileOf } from "../core/file";
import { methodCalledOn } from "../core/matching/expressions";
import { consumerOf, labelOf, Syntax, wrapped, type Node } from "../core/matching/nodes";
import type { Proposal } from "../core/rewrite";
import { defineRule, type Report } from "../core/rule";
import { characterAt } from "./helpers/characters";
import { CUTS } from "./helpers/cuts";
import { removeDeadCode } from "./helpers/dead-code";
import {
  callsOfMathRandom,
  drawFrom,
  isBelowSpan,
  isMathRandom,
  STUBS_NO_LONGER_APPLY,
} from "./helpers/draws";
import { isCryptoFallback } from "./helpers/fallbacks";
import { digitsFrom, type Digits } from "./helpers/fraction-digits";
import {
  changesOf,
  matchStringBuilding,
  writeStringBuilding,
  type Character,
  type StringBuilding,
} from "./helpers/string-building";
import { HEX, stringCall } from "./helpers/string-calls";

export default defineRule({
  name: "no-weak-random-string",
  description: "Disallow making ids and tokens from `Math.random`",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    digits: "The digits of Math.random() can be predicted, and their number varies. Use {{use}}.",
    alphabet: "A string that is drawn with Math.random() can be predicted. Use {{use}}.",
  },
  clues: callsOfMathRandom,
  create(context) {
    return {
      CallExpression(call) {
        if (!isMathRandom(call) || isCryptoFallback(call)) return;
        const digits = digitsFrom(call);
        const character = digits ? soleDigit(digits, call) : drawnCharacter(call);
        const building = character && matchStringBuilding(character);
        if (building) context.report(ofAlphabet(character, building));
        else if (digits) context.report(ofDigits(digits));
      },
    };
  },
});

function soleDigit({ node, alphabet, model, count }: Digits, call: Node): Character | undefined {
  return model === "x" && !count ? { node, index: call, alphabet } : undefined;
}

function drawnCharacter(call: Node): Character | undefined {
  const draw = drawFrom(call);
  return draw && isBelowSpan(draw) ? characterAt(draw.node, draw.span) : undefined;
}

function ofDigits({ node, alphabet, model, count }: Digits): Report<"digits"> {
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
    data: { use: usage(alphabet, isUnderstood ? label : "…") },
    proposals: isUnderstood ? [proposal] : undefined,
  };
}

function ofAlphabet(character: Character, building: StringBuilding): Report<"alphabet"> {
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
    data: {
      use:
        length || typeof alphabet === "string"
          ? usage(alphabet, length ? labelOf(length) : "1")
          : `randomItem(${labelOf(alphabet)})`,
    },
    proposals: [proposal],
  };
}

function usage(alphabet: Node | string, length: string): string {
  if (typeof alphabet !== "string") return `randomString(${labelOf(alphabet)}, ${length})`;
  if (alphabet.toLowerCase() === HEX) return `randomHex(${length})`;
  return `randomString("${alphabet.length > 10 ? `${alphabet.slice(0, 3)}…${alphabet.slice(-3)}` : alphabet}", ${length})`;
}
