// `[...all, x]`, `all.concat(xs)` and `{ ...all, [key]: value }`, as what they add to the copy.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  canBe,
  checkedType,
  CUSTOM,
  isAlways,
  isBuiltIn,
  OBJECT,
  originsOf,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { checkedTypeAt } from "../../core/loops/typing";
import { isCast } from "../../core/matching/casts";
import { isSpread, keyName, matchMethodCall } from "../../core/matching/expressions";
import { isFunction, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { variableOf, type Variable } from "../../core/matching/scopes";

export type Addition =
  /** One item; what a spread iterates; what `concat` takes for an array, or may; another object's entries. */
  | { readonly kind: "item" | "iterable" | "array" | "either" | "entries"; readonly node: Node }
  | { readonly kind: "entry"; readonly node: TSESTree.Property };

export interface Copy {
  readonly node: Node;
  /** The mention of the accumulator that is copied. */
  readonly original: Node;
  readonly isObject: boolean;
  readonly additions: readonly Addition[];
}

export function matchCopyOf(variable: Variable, node: Node): Copy | undefined {
  // A cast may be what makes the additions fit.
  if (isCast(node) || node !== unwrap(node)) return undefined;
  const isObject = node.type === Syntax.ObjectExpression;
  if (isObject || node.type === Syntax.ArrayExpression) {
    const [first, ...rest] = isObject ? node.properties : node.elements;
    const original = first && isSpread(first) ? first.argument : undefined;
    if (!original || !isName(original, variable) || rest.length === 0) return undefined;
    const additions = isObject ? entriesIn(rest as TSESTree.ObjectLiteralElement[]) : itemsIn(rest);
    return additions && { node, original, isObject, additions };
  }
  const concat = matchMethodCall(node, "concat");
  if (!concat || concat.args.length === 0) return undefined;
  // That symbol makes `concat` take apart other things than arrays.
  if (fileOf(node).text.includes("isConcatSpreadable")) return undefined;
  const start = isName(concat.receiver, variable)
    ? { original: concat.receiver, additions: [] }
    : matchCopyOf(variable, concat.receiver);
  const added = concat.args.map(concatenated);
  return start && added.every((each) => each !== undefined)
    ? { node, original: start.original, isObject, additions: [...start.additions, ...added.flat()] }
    : undefined;
}

export function isName(node: Node, variable: Variable): boolean {
  return node.type === Syntax.Identifier && variableOf(node) === variable && !isCast(node);
}

function itemsIn(elements: readonly (Node | null)[]): Addition[] | undefined {
  return elements.every((element) => element !== null)
    ? elements.map((node) =>
        isSpread(node) ? { kind: "iterable", node: node.argument } : { kind: "item", node },
      )
    : undefined;
}

/** With fixed keys alone an object does not grow, and a function is named after its key. */
function entriesIn(properties: readonly TSESTree.ObjectLiteralElement[]): Addition[] | undefined {
  const grows = properties.some((entry) => isSpread(entry) || entry.computed);
  const isNamed = (value: Node): boolean =>
    isFunction(value) || value.type === Syntax.ClassExpression;
  return grows &&
    properties.every((entry) => isSpread(entry) || (isData(entry) && !isNamed(unwrap(entry.value))))
    ? properties.map((node) =>
        isSpread(node) ? { kind: "entries", node: node.argument } : { kind: "entry", node },
      )
    : undefined;
}

/** Neither an accessor nor the `__proto__: value` that sets a literal's prototype. */
export function isData({ kind, key, computed }: TSESTree.Property): boolean {
  return kind === "init" && (computed || keyName(key, false) !== "__proto__");
}

function concatenated(node: Node): Addition[] | undefined {
  if (node.type === Syntax.ArrayExpression && !isCast(node))
    return node.elements.length > 0 ? itemsIn(node.elements) : undefined;
  const isArray =
    isBuiltIn(node, "Array", "ReadonlyArray") === "yes" && isAlways(node, OBJECT) === "yes";
  return [{ kind: isArray ? "array" : isNoArray(node) ? "item" : "either", node }];
}

function isNoArray(node: Node): boolean {
  if (canBe(node, OBJECT) === "no") return true;
  if ([Syntax.ObjectExpression, Syntax.JSXElement].includes(unwrap(node).type)) return true;
  const { className, guessed } = checkedType(node);
  const type =
    className === CUSTOM && (guessed & OBJECT) === 0
      ? checkedTypeAt(node)?.getNonNullableType()
      : undefined;
  return (
    type !== undefined &&
    (type.isUnion() ? type.types : [type]).every(
      (member) =>
        !member.getProperty("length") &&
        member.getProperties().some(({ name }) => !(name in []) && !name.startsWith("__@")),
    ) &&
    // An array with more properties fits such a type too.
    !originsOf([node]).some((origin) =>
      checkedTypeAt(origin)?.getNonNullableType().getProperty("concat"),
    )
  );
}
