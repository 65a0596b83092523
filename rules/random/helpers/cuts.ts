// Calls that take a part of a string, run on a model of that string.
import { literalOf, negatedIn } from "../../core/matching/constants";
import { matchConstruction, type MethodCall } from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";

export const CUTS = ["slice", "substring", "substr"];

/** What the method gives for `model`, if it is one of `names` and takes only literal numbers. */
export function runOn(
  model: string | readonly string[],
  { name, args }: MethodCall,
  names: readonly string[],
): string | string[] | undefined {
  const values = args.map(literalOf);
  if (!names.includes(name) || !values.every(Number.isInteger)) return undefined;
  const copy = typeof model === "string" ? model : [...model];
  const method = Reflect.get(Object(copy), name) as (...values: unknown[]) => string | string[];
  return method.apply(copy, values);
}

/** A cut that says how many characters it takes with something other than a literal. */
export interface CountedCut {
  /** Missing if it takes the last ones. */
  readonly start?: number;
  readonly count: Node;
}

/** `slice(0, n)`, `slice(2, 2 + n)`, `substr(2, n)` or `slice(-n)`. */
export function matchCountedCut({ name, args }: MethodCall): CountedCut | undefined {
  const [first, second, extra] = args;
  if (!CUTS.includes(name) || !first || extra) return undefined;
  if (!second) {
    const count = name === "substring" ? undefined : negatedIn(unwrap(first));
    return count && { count };
  }
  const start = literalOf(first);
  if (typeof start !== "number" || start < 0 || second.type === Syntax.SpreadElement)
    return undefined;
  const end = unwrap(second);
  if (negatedIn(end)) return undefined;
  if (start === 0 || name === "substr") return { start, count: second };
  if (end.type !== Syntax.BinaryExpression || end.operator !== "+") return undefined;
  if (literalOf(end.left) === start) return { start, count: end.right };
  return literalOf(end.right) === start ? { start, count: end.left } : undefined;
}

const ONE_CHARACTER = /^(?:\[(?:[^\\\]]|\\.)+\]|\\[\WdDwW]|[^\\.^$|])\+?$/;

/** The characters of `alphabet` that a pattern matches, if it looks at one character at a time. */
export function matchedAmong(alphabet: string, node: Node | undefined): string | undefined {
  const pattern = patternOf(node);
  const characters = Array.from(alphabet);
  if (typeof pattern === "string")
    return pattern.length === 1 ? characters.filter((one) => one === pattern).join("") : undefined;
  if (!(pattern instanceof RegExp) || pattern.sticky || !ONE_CHARACTER.test(pattern.source))
    return undefined;
  return characters.filter((one) => one.search(pattern) === 0).join("");
}

/** Whether a call of `replace` or `replaceAll` replaces every match. */
export function replacesAll({ name, args }: MethodCall): boolean {
  const pattern = patternOf(args[0]);
  return pattern instanceof RegExp ? pattern.global : name === "replaceAll";
}

/** The value of a literal, or of a `new RegExp("-", "g")`. */
function patternOf(node: Node | undefined): unknown {
  const args = (node && matchConstruction(node, "RegExp"))?.map(literalOf);
  if (!args?.[0] || !args.every((arg) => typeof arg === "string")) return literalOf(node);
  try {
    return new RegExp(args[0], args[1]);
  } catch {
    return undefined;
  }
}
