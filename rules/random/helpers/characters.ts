import { canBe, isAlwaysByType, STRING } from "../../core/evidence";
import { literalOf } from "../../core/matching/constants";
import {
  matchArrayItems,
  matchCopy,
  matchMethodCall,
  matchStaticCall,
  methodCalledOn,
} from "../../core/matching/expressions";
import { consumerOf, labelOf, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import { resolveConstant } from "../../core/matching/scopes";
import { numberOf } from "./amounts";
import { sourceOfItem } from "./bytes";
import { pickAt } from "./picks";
import type { Character } from "./string-building";
import { digitsOf } from "./string-calls";

/** The character that is chosen by `index`, a random integer below `span`. */
export function characterAt(index: Node, span: Node): Character | undefined {
  const pick = pickAt(index, span);
  if (pick)
    return isAlphabet(pick.list, pick.node)
      ? { node: pick.node, index, alphabet: pick.list }
      : undefined;
  const size = numberOf(span);
  if (size === undefined || !Number.isInteger(size) || size < 2) return undefined;
  const method = methodCalledOn(index);
  if (method?.name === "toString") {
    const radix = method.args[0] ? numberOf(method.args[0]) : 10;
    return radix !== undefined && size <= radix
      ? { node: method.node, index, alphabet: digitsOf(size) }
      : undefined;
  }
  return (
    fromCode(index, size) ??
    (size <= 10 ? { node: index, index, alphabet: digitsOf(size) } : undefined)
  );
}

/** `String.fromCharCode(97 + index)`, within printable ASCII. */
function fromCode(index: Node, size: number): Character | undefined {
  const sum = consumerOf(index);
  if (sum.type !== Syntax.BinaryExpression || sum.operator !== "+") return undefined;
  const first = numberOf(sum.left === wrapped(index) ? sum.right : sum.left) ?? 0;
  const call = matchStaticCall(consumerOf(sum), "String", "fromCharCode");
  if (call?.args.length !== 1 || first < 32 || first + size > 127) return undefined;
  const codes = Array.from({ length: size }, (_, offset) => first + offset);
  return { node: call.node, index, alphabet: String.fromCharCode(...codes) };
}

/** A list of words or of objects is no alphabet. */
export function isAlphabet(list: Node, pick: Node): boolean {
  if (isAlwaysByType(list, STRING) === "yes" || matchMethodCall(pick, "charAt")) return true;
  const value = resolveConstant(list);
  // `Array(n).fill(alphabet).map((letters) => …)`
  const source = sourceOfItem(list);
  const filler = source && matchMethodCall(source, "fill")?.args[0];
  if (filler) return isAlwaysByType(filler, STRING) === "yes";
  const items = matchArrayItems(value)?.map(literalOf);
  if (items)
    return items.length > 0 && items.every((item) => typeof item === "string" && item.length === 1);
  const split = matchMethodCall(value, "split");
  if (split) return literalOf(split.args[0]) === "";
  const copied = matchCopy(value);
  if (copied) return isAlwaysByType(copied, STRING) === "yes";
  return (
    canBe(list, STRING) !== "no" &&
    /(?:chars|characters|char_?set|alphabet|letters|digits)$/i.test(labelOf(list))
  );
}
