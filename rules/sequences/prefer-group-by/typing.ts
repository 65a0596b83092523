// How a Map keeps its declared type when a helper makes it.
import { annotationOn } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isChecked, takesTypeFromPlace } from "../../core/loops/typing";
import {
  consumerOf,
  descendantsOf,
  isFunction,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { itemTypeTextOf, typeArgumentsIn } from "../../core/matching/type-text";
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
  const [keyType, storedType = ""] = typeArgumentsIn(type ?? "", /^(?:Readonly)?Map<(.*)>$/s);
  const valueType = helper === "groupBy" ? groupItemIn(storedType) : storedType;
  if (!keyType || !valueType || (helper === "countBy" && valueType !== "number"))
    return isChecked(file) ? RETYPED : { changes: [] };
  const declared: [Node | undefined, string][] = [
    [key, keyType],
    [value, valueType],
  ];
  if (declared.some(([code, wanted]) => code && needsTypeOfName(code, wanted))) return RETYPED;
  const resultTypes = new Map(
    declared.filter(
      (entry): entry is [Node, string] =>
        entry[0] !== undefined &&
        !WIDEST.test(entry[1]) &&
        takesTypeFromPlace(entry[0]) &&
        !isInferredObject(entry[0]),
    ),
  );
  // A `@type` tag is kept true even where no config is seen to check it.
  return resultTypes.size === 0 || file.isTypeScript ? { changes: [], resultTypes } : RETYPED;
}

/** The name that the body gives to the code, and that goes with the body. */
function nameOf(code: Node): Node | undefined {
  const user = consumerOf(code);
  return user.type === Syntax.VariableDeclarator ? user.id : undefined;
}

function hasObject(code: Node): boolean {
  return descendantsOf(code, ({ type }) => type !== Syntax.CallExpression).some(
    ({ type }) => type === Syntax.ObjectExpression,
  );
}

/** A callback's parameters, or an object's properties, may go by a type that the Map does not repeat. */
function needsTypeOfName(code: Node, wanted: string): boolean {
  const name = nameOf(code);
  const own = name && annotationOn(name);
  if (!own || textOf(own) === wanted) return false;
  return hasObject(code) || descendantsOf(code).some(isFunction);
}

/** It fitted the Map with the type that it has by itself. A return type would reject its other properties. */
function isInferredObject(code: Node): boolean {
  const name = nameOf(code);
  return name !== undefined && fileOf(code).isTypeScript && !annotationOn(name) && hasObject(code);
}

function groupItemIn(type: string): string | undefined {
  return /^typeof [\w$.]+$/.test(type) ? `(${type})[number]` : itemTypeTextOf(type);
}
