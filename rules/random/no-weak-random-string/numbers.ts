// The secure form of a draw that builds no string by itself.
import { fileOf } from "../../core/file";
import { methodCalledOn } from "../../core/matching/expressions";
import type { Node } from "../../core/matching/nodes";
import { numberOf } from "../helpers/amounts";
import { drawFrom, STUBS_NO_LONGER_APPLY, type Draw } from "../helpers/draws";
import { helperFor, type Replacement } from "../helpers/replacements";
import { digitsOf, stringCall, stringCallLabel } from "../helpers/string-calls";

export function secureNumberFor(call: Node): Replacement<"number"> {
  const draw = drawFrom(call);
  const replacement = (draw && (helperFor(draw) ?? inRadix(draw))) ?? asFraction(call);
  return { ...replacement, messageId: "number" };
}

/** `Math.floor(Math.random() * 1e16).toString(36)`, which is too wide for `randomInt`. */
function inRadix({ node: number, span }: Draw): Replacement<"number"> | undefined {
  const method = methodCalledOn(number);
  const [size, radix] = [numberOf(span), method?.args[0] ? numberOf(method.args[0]) : 10];
  if (
    method?.name !== "toString" ||
    !size ||
    !radix ||
    size < 2 ** 31 ||
    size === Infinity ||
    radix < 2 ||
    radix > 36
  )
    return undefined;
  const { node } = method;
  const [alphabet, length] = [
    digitsOf(radix),
    String((BigInt(Math.ceil(size)) - 1n).toString(radix).length),
  ];
  return {
    node,
    messageId: "number",
    use: stringCallLabel(alphabet, length),
    proposals: [
      {
        changes: [`its length is always ${length}, and it may start with 0`, STUBS_NO_LONGER_APPLY],
        write(writer) {
          writer.replace(node, stringCall(writer, fileOf(node), alphabet, length));
        },
      },
    ],
  };
}

function asFraction(node: Node): Replacement<"number"> {
  return {
    node,
    messageId: "number",
    use: "randomToken(), or randomFloat() to keep the format",
    proposals: [
      {
        changes: [STUBS_NO_LONGER_APPLY],
        write(writer) {
          writer.replace(node, writer.call("randomFloat"));
        },
      },
    ],
  };
}
