// `Math.random().toString(36)`, and the cuts that take its digits.
import { literalOf } from "../../core/matching/constants";
import {
  isLiteral,
  matchMethodCall,
  methodCalledOn,
  type MethodCall,
} from "../../core/matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import { globalNameOf } from "../../core/matching/scopes";
import { beforePlusOne, numberOf } from "./amounts";
import { CUTS, matchCountedCut, matchedAmong, replacesAll, runOn } from "./cuts";
import { digitsOf, withAssertions } from "./string-calls";

export interface Digits {
  readonly node: Node;
  readonly alphabet: string;
  /** The usual value: a "." for each character of the leading "0.", and an x for each digit. */
  readonly model: string;
  /** What gives the length, where no literal does. */
  readonly count?: Node;
}

const FRACTION_BITS = 52;

/** The last string that is made from the digits of this call of `Math.random`. */
export function digitsFrom(call: Node): Digits | undefined {
  const sum = consumerOf(call);
  const number = beforePlusOne(sum) === wrapped(call) ? sum : call;
  const [node, radix] = conversionOf(number) ?? [];
  if (!node || !radix || radix < 2 || radix > 36) return undefined;
  const usual = Math.ceil(FRACTION_BITS / Math.log2(radix));
  let digits: Digits = { node, alphabet: digitsOf(radix), model: `..${"x".repeat(usual)}` };
  for (let later; (later = next(digits));) digits = later;
  // In decimal, and with its "0.", it is still a number.
  const isNumber = radix === 10 && digits.model.includes(".");
  return isNumber || !digits.model.includes("x") ? undefined : digits;
}

function conversionOf(number: Node): readonly [Node, number | undefined] | undefined {
  const method = methodCalledOn(number);
  if (method) {
    const [radix] = method.args;
    return method.name === "toString" ? [method.node, radix ? numberOf(radix) : 10] : undefined;
  }
  const user = consumerOf(number);
  const isConverted =
    (user.type === Syntax.CallExpression && globalNameOf(user.callee) === "String") ||
    (user.type === Syntax.TemplateLiteral &&
      user.quasis.length === 2 &&
      user.quasis.every(({ value }) => value.raw === "")) ||
    (user.type === Syntax.BinaryExpression &&
      user.operator === "+" &&
      [user.left, user.right].some((side) => isLiteral(side, "")));
  return isConverted ? [user, 10] : undefined;
}

function next(digits: Digits): Digits | undefined {
  const { alphabet, model, count } = digits;
  const method = methodCalledOn(digits.node);
  if (!method) return indexed(digits);
  const { node, name, args } = method;
  if (name === "toUpperCase") return { ...digits, node, alphabet: alphabet.toUpperCase() };
  if (name === "toLowerCase") return { ...digits, node, alphabet: alphabet.toLowerCase() };
  if (count) return undefined;
  if (name === "split") return afterPoint(digits, method);
  if (name === "replace" || name === "replaceAll") return filtered(digits, method);
  const [start, second] = args.map(literalOf);
  // A cut that asks for more digits than there are shows how many were meant.
  const end =
    typeof second === "number" && typeof start === "number" && start >= 0
      ? name === "substr"
        ? start + second
        : second
      : typeof start === "number" && name !== "substring"
        ? model.lastIndexOf(".") + 1 - start
        : 0;
  const isSecondCut =
    !model.includes(".") && matchMethodCall(digits.node, ...CUTS)?.args.length === 2;
  const cut = runOn(isSecondCut ? model : model.padEnd(Math.min(end, LONGEST), "x"), method, [
    ...CUTS,
    "at",
    "charAt",
  ]);
  if (typeof cut === "string") return { ...digits, node, model: cut };
  const counted = matchCountedCut(method);
  return counted && !model.slice(counted.start ?? -1).includes(".")
    ? { ...digits, node, model: "x", count: counted.count }
    : undefined;
}

/** `digits[2]` */
function indexed(digits: Digits): Digits | undefined {
  const node = consumerOf(digits.node);
  const isItem = node.type === Syntax.MemberExpression && node.computed && !node.optional;
  const index = isItem && !digits.count ? literalOf(node.property) : undefined;
  return typeof index === "number" && digits.model[index] === "x"
    ? { ...digits, node: withAssertions(node), model: "x" }
    : undefined;
}

/** An end beyond this only means "the rest". */
const LONGEST = 66;

/** `split(".")[1]` or `split(".").pop()`. */
function afterPoint(digits: Digits, split: MethodCall): Digits | undefined {
  if (literalOf(split.args[0]) !== "." || !digits.model.startsWith("..")) return undefined;
  const node = methodCalledOn(split.node)?.node ?? consumerOf(split.node);
  const isLast =
    matchMethodCall(node, "pop") ??
    (node.type === Syntax.MemberExpression && isLiteral(node.property, 1));
  return isLast
    ? { ...digits, node: withAssertions(node), model: digits.model.slice(2) }
    : undefined;
}

/** `replace("0.", "")`, or a pattern that takes out the point and some of the digits. */
function filtered(digits: Digits, method: MethodCall): Digits | undefined {
  const { node, args } = method;
  if (literalOf(args[1]) !== "") return undefined;
  const pattern = literalOf(args[0]);
  const model = digits.model.replaceAll(".", "");
  if (/^(?:0\.|\/\^?0\\?\.\/g?)$/.test(String(pattern))) return { ...digits, node, model };
  const removed = matchedAmong(`.${digits.alphabet}`, args[0]);
  if (removed === undefined || (removed !== "." && !replacesAll(method))) return undefined;
  const alphabet = Array.from(digits.alphabet)
    .filter((one) => !removed.includes(one))
    .join("");
  const isClean = removed.includes(".") || model === digits.model;
  return isClean && alphabet !== "" ? { ...digits, node, alphabet, model } : undefined;
}
