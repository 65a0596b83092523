import { characterAt } from "./random/characters";
import { CUTS } from "./random/cuts";
import {
  drawFrom,
  isBelowSpan,
  isMathRandom,
  callsOfMathRandom,
  STUBS_NO_LONGER_APPLY,
} from "./random/draws";
import { digitsFrom, type Digits } from "./random/fraction-digits";
import { removeLeftovers } from "./random/leftovers";
import {
  changesOf,
  spellingWith,
  writeSpelling,
  type Character,
  type Spelling,
} from "./random/spelling";
import { HEX, stringCall } from "./random/writing";
import { defineRule } from "./shared/define-rule";
import type { Proposal } from "./shared/findings";
import { methodCalledOn } from "./shared/matching/expressions";
import { consumerOf, labelOf, Syntax, wrapped, type Node } from "./shared/matching/nodes";
import type { Finding } from "./shared/reporting";
import { fileOf } from "./shared/source-file";

export default defineRule({
  name: "no-weak-random-string",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow making ids and tokens from `Math.random`",
      preset: "recommended",
    },
    fixable: "code",
    messages: {
      digits: "The digits of Math.random() can be predicted, and their number varies. Use {{use}}.",
      alphabet: "A string that is drawn with Math.random() can be predicted. Use {{use}}.",
    },
  },
  clues: callsOfMathRandom,
  create(context) {
    return {
      CallExpression(call) {
        if (!isMathRandom(call)) return;
        const digits = digitsFrom(call);
        const character = digits ? soleDigit(digits, call) : drawnCharacter(call);
        const spelling = character && spellingWith(character);
        if (spelling) context.report(ofAlphabet(character, spelling));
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

function ofDigits({ node, alphabet, model, count }: Digits): Finding<"digits"> {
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

function ofAlphabet(character: Character, spelling: Spelling): Finding<"alphabet"> {
  const { node, alphabet } = character;
  const { length } = spelling;
  const proposal: Proposal = {
    changes: [STUBS_NO_LONGER_APPLY, ...changesOf(spelling)],
    write(writer) {
      if (length) {
        writeSpelling(writer, character, spelling);
        return;
      }
      const isListed = typeof alphabet !== "string";
      writer.replace(
        node,
        isListed
          ? writer.call("randomItem", alphabet)
          : stringCall(writer, fileOf(node), alphabet, "1"),
      );
      removeLeftovers(writer, [node], [alphabet]);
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
