// How a Map keeps its declared type when a helper makes it.
import { fileOf } from "../../core/file";
import { isChecked, itemTypeTextOf } from "../../core/loops/typing";
import { isSpread } from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { resolveConstant } from "../../core/matching/scopes";
import type { Shape } from "./shapes";

export interface Typing {
  readonly changes: readonly string[];
  /** The return types that the selectors of these expressions must declare. */
  readonly resultTypes?: ReadonlyMap<Node, string>;
}

const RETYPED: Typing = { changes: ["the Map may get another type"] };
const WIDEST = /^(?:string|number|boolean|unknown|any)$/;

export function mapTypingOf({ helper, key, value }: Shape, type: string | undefined): Typing {
  const file = fileOf(key);
  if (!isChecked(file)) return { changes: [] };
  const [keyType, storedType = ""] = argumentsOf(type ?? "");
  const valueType = helper === "groupBy" ? groupItemIn(storedType) : storedType;
  if (!keyType || !valueType || (helper === "countBy" && valueType !== "number")) return RETYPED;
  const declared: [Node | undefined, string][] = [
    [key, keyType],
    [value, valueType],
  ];
  const resultTypes = new Map(
    declared.filter(
      (entry): entry is [Node, string] =>
        entry[0] !== undefined && !WIDEST.test(entry[1]) && takesTypeFromPlace(entry[0]),
    ),
  );
  return resultTypes.size === 0 || file.isTypeScript ? { changes: [], resultTypes } : RETYPED;
}

/** The `K` and `V` of `Map<K, V>`. */
function argumentsOf(type: string): string[] {
  const [, list = ""] = /^(?:Readonly)?Map<(.*)>$/s.exec(type) ?? [];
  let depth = 0;
  for (const { 0: mark, index } of list.matchAll(/=>|[<>()[\]{},]/g)) {
    if (mark === "," && depth === 0)
      return [list.slice(0, index).trim(), list.slice(index + 1).trim()];
    if (mark.length === 1 && mark !== ",") depth += "<([{".includes(mark) ? 1 : -1;
  }
  return [];
}

function groupItemIn(type: string): string | undefined {
  return /^typeof [\w$.]+$/.test(type) ? `(${type})[number]` : itemTypeTextOf(type);
}

/** Left to itself, the compiler widens a literal, and infers nothing for `new Set()`. */
function takesTypeFromPlace(expression: Node): boolean {
  if (expression !== unwrap(expression)) return false;
  const constant = resolveConstant(expression);
  const node = constant.type === Syntax.Literal ? constant : expression;
  switch (node.type) {
    case Syntax.Literal:
    case Syntax.TemplateLiteral:
    case Syntax.UnaryExpression:
      return true;
    case Syntax.NewExpression:
      return !node.typeArguments;
    case Syntax.ConditionalExpression:
      return [node.consequent, node.alternate].some(takesTypeFromPlace);
    case Syntax.LogicalExpression:
      return takesTypeFromPlace(node.right);
    case Syntax.ArrayExpression:
      return node.elements.some((item) => item && takesTypeFromPlace(item));
    case Syntax.ObjectExpression:
      return node.properties.some((entry) => !isSpread(entry) && takesTypeFromPlace(entry.value));
    default:
      return false;
  }
}
